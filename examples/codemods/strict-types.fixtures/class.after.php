<?php

// Licence: MIT

declare(strict_types=1);

namespace App;

class A {}
