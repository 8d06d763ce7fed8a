<?php
require 'Twig/autoload.php';

$templates = [
    'frame' => '[{% block main %}empty{% endblock %}]',
    'note' => '{% macro tag(word) %}#{{ word|lower }}{% endmacro %}',
    'menu' => <<<'TWIG'
        {% extends "frame" %}
        {% block main %}{% import "note" as note %}
          {% for dish, minutes in dishes %}{{ loop.index }}. {{ dish|capitalize }} {{ minutes > 20 ? "slow" : "#{minutes * 60}s" }} {{ note.tag(dish) }}{% endfor %}
          {% set quick = dishes|filter(m => m < 20)|keys %}{% if quick is not empty %}{{ quick|join("/") }}{% endif %} {{ parent() }}
        {% endblock %}
        TWIG,
];
echo (new Twig\Environment(new Twig\Loader\ArrayLoader($templates)))->render('menu', ['dishes' => ['soup' => 35, 'salad' => 5]]);
