<?php

namespace ___NAMESPACE___;

use Illuminate\Database\Eloquent\Model;

class ___CLASS___ extends Model
{
    //
}
