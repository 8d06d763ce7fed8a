<?php

$a = dump(load());

save($a);
