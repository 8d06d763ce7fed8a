<?php

use Illuminate\Database\Eloquent\Relations\HasOne;

trait Relation
{
    /**
     * Get the ___SUBJECT___ of the ___OWNER___.
     */
    public function ___METHOD___(): HasOne
    {
        return $this->hasOne(___MODEL___::class);
    }
}
