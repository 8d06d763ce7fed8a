<?php

$a = dump(load());

// what is it?
var_dump($a);

save($a);
