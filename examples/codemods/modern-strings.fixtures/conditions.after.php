<?php

if (!str_contains( $mail, "@" ) || str_ends_with($a, $b)) {
    fail(); // strpos($a, $b) === 0
}
