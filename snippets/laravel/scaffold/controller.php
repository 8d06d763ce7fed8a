<?php

namespace ___NAMESPACE___;

use Illuminate\Http\Request;

class ___CLASS___
{
    public function index()
    {
        return ___MODEL___::query()->paginate();
    }

    public function store(Request $request)
    {
        return ___MODEL___::query()->create($request->validate([]));
    }

    public function show(___MODEL___ $___VARIABLE___)
    {
        return $___VARIABLE___;
    }

    public function update(Request $request, ___MODEL___ $___VARIABLE___)
    {
        $___VARIABLE___->update($request->validate([]));

        return $___VARIABLE___;
    }

    public function destroy(___MODEL___ $___VARIABLE___)
    {
        $___VARIABLE___->delete();

        return response()->noContent();
    }
}
