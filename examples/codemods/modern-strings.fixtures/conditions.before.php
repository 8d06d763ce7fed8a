<?php

if (strpos( $mail, "@" ) === false || substr($a, -strlen($b)) === $b) {
    fail(); // strpos($a, $b) === 0
}
