<?php

declare(strict_types=1);

namespace Brew\Web;

use Symfony\Component\Routing\Annotation\Route;
use Symfony\Component\Validator\Constraint;
use Symfony\Component\Validator\Constraints as Assert;

/** @Route("/beers", name="beer_", host="{shop}.example.com", requirements={"shop"="\w+"}) */
class BeerController
{
    public const PAGE = 1;

    /**
     * @Route("/{page}", name="list", methods="GET", defaults={"page": BeerController::PAGE, "q": null}, priority="2")
     * @Route("/all", schemes={"https"}, options={"expose"=true}, condition="request.get('a') == 'b'")
     * @Route("/every")
     */
    public function index() {}

    /** @Route({"en": "/about", "nl": "/over"}, name="about", utf8=true, stateless=true, format="html") */
    public function about() {}

    /** @Route(path="/new", methods={"GET", "POST"}, locale="en") */
    public function create() {}

    /** @Route */
    public function home() {}
}

/** @Annotation */
#[\Attribute(\Attribute::TARGET_PROPERTY)]
class Hoppy extends Constraint
{
    public $level = 1;
    public $message = 'Too mild.';

    public function getDefaultOption()
    {
        return 'level';
    }
}

/**
 * @Assert\GroupSequence({"Order", {"strict", "slow"}})
 * @Assert\Callback({"Brew\Web\Order", "checkAll"})
 * @Assert\Traverse(false)
 */
class Order
{
    /**
     * @Assert\NotBlank
     * @Assert\NotNull(message="Say ""what"".", groups="strict", payload={"severity"="low"})
     * @Assert\Length(min=2, max=40, minMessage="Too short.")
     * @Assert\Length(5, groups={"slow"})
     * @Assert\Length(min="3", allowEmptyString=true)
     * @Assert\Regex("/^\w+\\d$/", match=false)
     * @Assert\Regex(pattern="/a/", normalizer="trim")
     * @Assert\Type({"string", "int"})
     * @Assert\Email(mode="html5")
     * @Hoppy(3, message="More.")
     */
    public $name;

    /**
     * @Assert\Range(min=0.5, max=10.0)
     * @Assert\GreaterThan(0)
     * @Assert\LessThan(value=PHP_INT_MAX, message="Less.")
     * @Assert\NotEqualTo({1, 2})
     * @Assert\Positive
     * @Assert\Type(type=DateTime::class)
     */
    public $amount;

    /**
     * @Assert\Choice({"pale", "dark"})
     * @Assert\Choice({"p"="pale"}, multiple=true)
     * @Assert\Choice(choices={2="b", 1="a"}, message="Pick.")
     * @Assert\Choice(callback="styles")
     * @Assert\Image(mimeTypes="image/png", maxSize="2M")
     * @Assert\Valid
     */
    public $style;

    /**
     * @Assert\All({@Assert\NotBlank, @Assert\Length(max=5), @Hoppy})
     * @Assert\All(@Assert\Uuid)
     * @Assert\Sequentially(@Assert\NotNull, @Assert\Count(min=1))
     * @Assert\AtLeastOneOf(constraints={@Assert\Blank, @Assert\Url(protocols={"https"})})
     * @Assert\Collection(
     *     fields={
     *         "street" = @Assert\Required({@Assert\NotBlank}),
     *         "floor" = @Assert\Optional(@Assert\Type("int")),
     *         "city" = {@Assert\NotBlank(), @Assert\Length(max=30, maxMessage="No city has a name as long as that.")}
     *     },
     *     allowExtraFields=true
     * )
     * @Assert\Collection(zip=@Assert\NotBlank)
     */
    public $lines;

    /** @Assert\IsTrue(message="Pay first.") */
    public function isPaid() {}

    /** @Assert\Callback(groups={"strict"}) */
    public function check() {}
}
