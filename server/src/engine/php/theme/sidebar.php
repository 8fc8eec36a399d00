<?php
// Empty, so that get_sidebar() does not fall back on the deprecated one in core.
