<?php

namespace App\Http\Controllers;

use App\Models\Review;

class ReviewController extends Controller
{
    /**
     * @return list<Review>
     */
    public function index(): array
    {
        return Review::all()->all();
    }
}
