<?php

use Illuminate\Database\Eloquent\Relations\HasOneThrough;

trait Relation
{
    /**
     * Get the ___SUBJECT___ of the ___OWNER___.
     */
    public function ___METHOD___(): HasOneThrough
    {
        return $this->hasOneThrough(___MODEL___::class, ___THROUGH___::class);
    }
}
