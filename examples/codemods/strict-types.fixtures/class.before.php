<?php

// Licence: MIT

namespace App;

class A {}
