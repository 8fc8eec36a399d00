<?xml version="1.0" encoding="UTF-8" ?>
<rss version="2.0"
	xmlns:excerpt="http://wordpress.org/export/1.2/excerpt/"
	xmlns:content="http://purl.org/rss/1.0/modules/content/"
	xmlns:dc="http://purl.org/dc/elements/1.1/"
	xmlns:wp="http://wordpress.org/export/1.2/"
>
<channel>
	<title>Larkspur Gardens</title>
	<link>https://larkspur.example</link>
	<description>Shared ground to grow on</description>
	<wp:wxr_version>1.2</wp:wxr_version>
	<wp:base_site_url>https://larkspur.example</wp:base_site_url>
	<wp:base_blog_url>https://larkspur.example</wp:base_blog_url>

	<wp:author><wp:author_id>1</wp:author_id><wp:author_login>editor</wp:author_login><wp:author_display_name>The Editor</wp:author_display_name></wp:author>
	<wp:category><wp:term_id>2</wp:term_id><wp:category_nicename>seasons</wp:category_nicename><wp:category_parent></wp:category_parent><wp:cat_name>Seasons</wp:cat_name></wp:category>
	<wp:term><wp:term_id>3</wp:term_id><wp:term_taxonomy>nav_menu</wp:term_taxonomy><wp:term_slug>main</wp:term_slug><wp:term_name>Main</wp:term_name></wp:term>
	<wp:term><wp:term_id>4</wp:term_id><wp:term_taxonomy>nav_menu</wp:term_taxonomy><wp:term_slug>small-print</wp:term_slug><wp:term_name>Small Print</wp:term_name></wp:term>

	<item>
		<title><![CDATA[Welcome]]></title>
		<link>https://larkspur.example/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Six acres of shared ground, five minutes from the station.</p>

[callout tone="tip" title="Open day"]The gates open at nine on the first Saturday of each month.[/callout]

<p>Start with [page_link path="grow/plots" text="renting a plot"].</p>]]></content:encoded>
		<wp:post_id>10</wp:post_id>
		<wp:post_date>2024-03-11 09:00:00</wp:post_date>
		<wp:post_name>welcome</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>1</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Visit]]></title>
		<link>https://larkspur.example/visit/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Everyone is welcome in daylight hours.</p>

[branch_pages]]]></content:encoded>
		<wp:post_id>20</wp:post_id>
		<wp:post_date>2024-03-21 09:00:00</wp:post_date>
		<wp:post_name>visit</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>2</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Opening Times]]></title>
		<link>https://larkspur.example/visit/opening-times/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Dawn to dusk, every day.</p>]]></content:encoded>
		<wp:post_id>21</wp:post_id>
		<wp:post_date>2024-03-22 09:00:00</wp:post_date>
		<wp:post_name>opening-times</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>20</wp:post_parent>
		<wp:menu_order>3</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Getting Here]]></title>
		<link>https://larkspur.example/visit/getting-here/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Bus 14 stops at the east gate.</p>

[branch_pages]]]></content:encoded>
		<wp:post_id>22</wp:post_id>
		<wp:post_date>2024-03-23 09:00:00</wp:post_date>
		<wp:post_name>getting-here</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>20</wp:post_parent>
		<wp:menu_order>4</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Grow]]></title>
		<link>https://larkspur.example/grow/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>All you need for a first season.</p>

[cmwizard menu="main" branch="current" depth="2"]]]></content:encoded>
		<wp:post_id>30</wp:post_id>
		<wp:post_date>2024-03-03 09:00:00</wp:post_date>
		<wp:post_name>grow</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>5</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Plots]]></title>
		<link>https://larkspur.example/grow/plots/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Plots are let by the year.</p>

[branch_pages]]]></content:encoded>
		<wp:post_id>31</wp:post_id>
		<wp:post_date>2024-03-04 09:00:00</wp:post_date>
		<wp:post_name>plots</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>30</wp:post_parent>
		<wp:menu_order>6</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Raised Beds]]></title>
		<link>https://larkspur.example/grow/plots/raised-beds/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Waist high, with paved paths.</p>

[cmwizard menu="main" branch="current" start_at="root" title_from="branch-root"]]]></content:encoded>
		<wp:post_id>32</wp:post_id>
		<wp:post_date>2024-03-05 09:00:00</wp:post_date>
		<wp:post_name>raised-beds</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>31</wp:post_parent>
		<wp:menu_order>7</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Waiting List]]></title>
		<link>https://larkspur.example/grow/plots/waiting-list/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>The wait is about eight months.</p>]]></content:encoded>
		<wp:post_id>33</wp:post_id>
		<wp:post_date>2024-03-06 09:00:00</wp:post_date>
		<wp:post_name>waiting-list</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>31</wp:post_parent>
		<wp:menu_order>8</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Compost]]></title>
		<link>https://larkspur.example/grow/compost/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Three bays, turned weekly.</p>]]></content:encoded>
		<wp:post_id>34</wp:post_id>
		<wp:post_date>2024-03-07 09:00:00</wp:post_date>
		<wp:post_name>compost</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>30</wp:post_parent>
		<wp:menu_order>9</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Seeds &amp; Seedlings]]></title>
		<link>https://larkspur.example/grow/seeds-and-seedlings/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Swap what you have spare.</p>]]></content:encoded>
		<wp:post_id>35</wp:post_id>
		<wp:post_date>2024-03-08 09:00:00</wp:post_date>
		<wp:post_name>seeds-and-seedlings</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>30</wp:post_parent>
		<wp:menu_order>10</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Beekeeping]]></title>
		<link>https://larkspur.example/?page_id=36</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Two hives arrive in spring.</p>]]></content:encoded>
		<wp:post_id>36</wp:post_id>
		<wp:post_date>2024-03-09 09:00:00</wp:post_date>
		<wp:post_name>beekeeping</wp:post_name>
		<wp:status>draft</wp:status>
		<wp:post_parent>30</wp:post_parent>
		<wp:menu_order>11</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[About]]></title>
		<link>https://larkspur.example/about/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Run by its members.</p>]]></content:encoded>
		<wp:post_id>40</wp:post_id>
		<wp:post_date>2024-03-13 09:00:00</wp:post_date>
		<wp:post_name>about</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>12</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Committee Minutes]]></title>
		<link>https://larkspur.example/about/minutes/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>For members only.</p>]]></content:encoded>
		<wp:post_id>41</wp:post_id>
		<wp:post_date>2024-03-14 09:00:00</wp:post_date>
		<wp:post_name>minutes</wp:post_name>
		<wp:status>private</wp:status>
		<wp:post_parent>40</wp:post_parent>
		<wp:menu_order>13</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Contact]]></title>
		<link>https://larkspur.example/about/contact/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Leave a note in the box by the shed.</p>]]></content:encoded>
		<wp:post_id>42</wp:post_id>
		<wp:post_date>2024-03-15 09:00:00</wp:post_date>
		<wp:post_name>contact</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>40</wp:post_parent>
		<wp:menu_order>14</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[News]]></title>
		<link>https://larkspur.example/news/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>50</wp:post_id>
		<wp:post_date>2024-03-23 09:00:00</wp:post_date>
		<wp:post_name>news</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>15</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[Site Map]]></title>
		<link>https://larkspur.example/site-map/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[[sitemap exclude="60"]]]></content:encoded>
		<wp:post_id>60</wp:post_id>
		<wp:post_date>2024-03-05 09:00:00</wp:post_date>
		<wp:post_name>site-map</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>16</wp:menu_order>
		<wp:post_type>page</wp:post_type>
	</item>

	<item>
		<title><![CDATA[First Frost]]></title>
		<link>https://larkspur.example/first-frost/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Cover the beans tonight.</p>]]></content:encoded>
		<wp:post_id>70</wp:post_id>
		<wp:post_date>2024-03-15 09:00:00</wp:post_date>
		<wp:post_name>first-frost</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>0</wp:menu_order>
		<wp:post_type>post</wp:post_type>
		<category domain="category" nicename="seasons">Seasons</category>
	</item>

	<item>
		<title><![CDATA[Spring Seed Swap]]></title>
		<link>https://larkspur.example/spring-seed-swap/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[<p>Bring envelopes. See [page_link path="grow/seeds-and-seedlings"].</p>]]></content:encoded>
		<wp:post_id>71</wp:post_id>
		<wp:post_date>2024-03-16 09:00:00</wp:post_date>
		<wp:post_name>spring-seed-swap</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>0</wp:menu_order>
		<wp:post_type>post</wp:post_type>
		<category domain="category" nicename="seasons">Seasons</category>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/100/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[Times and directions]]></content:encoded>
		<wp:post_id>100</wp:post_id>
		<wp:post_date>2024-03-17 09:00:00</wp:post_date>
		<wp:post_name>100</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>1</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>0</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>20</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/101/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>101</wp:post_id>
		<wp:post_date>2024-03-18 09:00:00</wp:post_date>
		<wp:post_name>101</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>20</wp:post_parent>
		<wp:menu_order>2</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>100</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>21</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/102/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>102</wp:post_id>
		<wp:post_date>2024-03-19 09:00:00</wp:post_date>
		<wp:post_name>102</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>20</wp:post_parent>
		<wp:menu_order>3</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>100</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>22</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/103/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[Plots, compost and seeds]]></content:encoded>
		<wp:post_id>103</wp:post_id>
		<wp:post_date>2024-03-20 09:00:00</wp:post_date>
		<wp:post_name>103</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>4</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>0</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>30</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/104/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>104</wp:post_id>
		<wp:post_date>2024-03-21 09:00:00</wp:post_date>
		<wp:post_name>104</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>30</wp:post_parent>
		<wp:menu_order>5</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>103</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>31</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/105/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>105</wp:post_id>
		<wp:post_date>2024-03-22 09:00:00</wp:post_date>
		<wp:post_name>105</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>31</wp:post_parent>
		<wp:menu_order>6</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>104</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>32</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/106/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>106</wp:post_id>
		<wp:post_date>2024-03-23 09:00:00</wp:post_date>
		<wp:post_name>106</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>31</wp:post_parent>
		<wp:menu_order>7</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>104</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>33</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/107/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>107</wp:post_id>
		<wp:post_date>2024-03-24 09:00:00</wp:post_date>
		<wp:post_name>107</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>30</wp:post_parent>
		<wp:menu_order>8</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>103</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>34</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/108/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>108</wp:post_id>
		<wp:post_date>2024-03-25 09:00:00</wp:post_date>
		<wp:post_name>108</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>30</wp:post_parent>
		<wp:menu_order>9</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>103</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>35</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/109/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[What is coming up]]></content:encoded>
		<wp:post_id>109</wp:post_id>
		<wp:post_date>2024-03-26 09:00:00</wp:post_date>
		<wp:post_name>109</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>10</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>0</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>50</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/110/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>110</wp:post_id>
		<wp:post_date>2024-03-27 09:00:00</wp:post_date>
		<wp:post_name>110</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>11</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>taxonomy</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>109</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>2</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>category</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/111/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[Who we are]]></content:encoded>
		<wp:post_id>111</wp:post_id>
		<wp:post_date>2024-03-28 09:00:00</wp:post_date>
		<wp:post_name>111</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>12</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>0</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>40</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/112/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>112</wp:post_id>
		<wp:post_date>2024-03-01 09:00:00</wp:post_date>
		<wp:post_name>112</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>40</wp:post_parent>
		<wp:menu_order>13</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="main">Main</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>111</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>42</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/120/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>120</wp:post_id>
		<wp:post_date>2024-03-09 09:00:00</wp:post_date>
		<wp:post_name>120</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>40</wp:post_parent>
		<wp:menu_order>1</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="small-print">Small Print</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>0</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>42</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[]]></title>
		<link>https://larkspur.example/121/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>121</wp:post_id>
		<wp:post_date>2024-03-10 09:00:00</wp:post_date>
		<wp:post_name>121</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>2</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="small-print">Small Print</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>post_type</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>0</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>60</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>page</wp:meta_value></wp:postmeta>
	</item>

	<item>
		<title><![CDATA[Meet a Gardener]]></title>
		<link>https://larkspur.example/122/</link>
		<dc:creator><![CDATA[editor]]></dc:creator>
		<content:encoded><![CDATA[]]></content:encoded>
		<wp:post_id>122</wp:post_id>
		<wp:post_date>2024-03-11 09:00:00</wp:post_date>
		<wp:post_name>122</wp:post_name>
		<wp:status>publish</wp:status>
		<wp:post_parent>0</wp:post_parent>
		<wp:menu_order>3</wp:menu_order>
		<wp:post_type>nav_menu_item</wp:post_type>
		<category domain="nav_menu" nicename="small-print">Small Print</category>
		<wp:postmeta><wp:meta_key>_menu_item_type</wp:meta_key><wp:meta_value>custom</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_menu_item_parent</wp:meta_key><wp:meta_value>0</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object_id</wp:meta_key><wp:meta_value>122</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_object</wp:meta_key><wp:meta_value>custom</wp:meta_value></wp:postmeta>
		<wp:postmeta><wp:meta_key>_menu_item_url</wp:meta_key><wp:meta_value>https://larkspur.example/gardeners/editor/</wp:meta_value></wp:postmeta>
	</item>
</channel>
</rss>
