<?php

use Illuminate\Database\Eloquent\Relations\MorphOne;

trait Relation
{
    /**
     * Get the ___SUBJECT___ of the ___OWNER___.
     */
    public function ___METHOD___(): MorphOne
    {
        return $this->morphOne(___MODEL___::class, '___MORPH_NAME___');
    }
}
