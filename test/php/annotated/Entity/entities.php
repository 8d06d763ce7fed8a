<?php

declare(strict_types=1);

namespace Brew\Entity;

use Doctrine\DBAL\Types\Types;
use Doctrine\ORM\EntityRepository;
use Doctrine\ORM\Id\AbstractIdGenerator;
use Doctrine\ORM\Mapping as ORM;

enum Colour: string
{
    case Pale = 'pale';
}

class BeerRepository extends EntityRepository {}

class Counter extends AbstractIdGenerator {}

class Auditor
{
    /** @ORM\PostPersist */
    public function note() {}

    /**
     * @ORM\PreRemove
     * @ORM\PostRemove()
     */
    public function forget() {}
}

trait Stamped
{
    /** @ORM\Column(type="datetime", nullable="true") */
    private $madeAt;

    /** @ORM\ManyToOne(targetEntity="Brewer") */
    private $madeBy;

    /** @ORM\PrePersist @ORM\PreUpdate */
    public function stamp() {}
}

/** @ORM\Embeddable */
class Address
{
    public function __construct(
        /** @ORM\Column(length="80") */
        public string $street,
    ) {}
}

/**
 * Something to drink.
 *
 * @ORM\Entity(repositoryClass="BeerRepository", readOnly=false)
 * @ORM\Table(
 *     name="beers",
 *     schema="cellar",
 *     options={"comment": "The ""best"" beer's", "collate"="utf8_bin"},
 *     indexes={
 *         @ORM\Index(name="by_name", columns={"name", "colour"}, flags={"fulltext"}, options={"where"="a > 1"}),
 *         @ORM\Index(fields={"price"}),
 *     },
 *     uniqueConstraints={@ORM\UniqueConstraint(name="one_name", columns={"name"})}
 * )
 * @ORM\InheritanceType("SINGLE_TABLE")
 * @ORM\DiscriminatorColumn(name="kind", type="string", length=8)
 * @ORM\DiscriminatorMap({2 = "Beer", 1 = Stout::class, "lager" = "\Brew\Entity\Lager"})
 * @ORM\ChangeTrackingPolicy(value="DEFERRED_EXPLICIT")
 * @ORM\Cache(usage="NONSTRICT_READ_WRITE", region="beers")
 * @ORM\HasLifecycleCallbacks
 * @ORM\EntityListeners({"Auditor"})
 */
class Beer
{
    use Stamped;

    public const LONGEST = 40;

    /** @ORM\Id @ORM\Column(type="integer") @ORM\GeneratedValue("SEQUENCE") @ORM\SequenceGenerator(sequenceName="beer_ids", allocationSize=5, initialValue=10) */
    private $id;

    /**
     * @var string
     *
     * @ORM\Column("name", type=Types::STRING, length=Beer::LONGEST, unique=true) As on the label.
     */
    private $name;

    /** @ORM\Column(type="decimal", precision=5, scale=2, options={"default": 1.0, "unsigned": true, "low": -1}) */
    private $price;

    /** @ORM\Column(enumType="Brew\Entity\Colour", insertable=false, updatable=false, generated="ALWAYS", columnDefinition="CHAR(4)") */
    private $colour;

    /**
     * @Doctrine\ORM\Mapping\Version
     * @\Doctrine\ORM\Mapping\Column(type="integer")
     */
    private $version;

    /**
     * @ORM\ManyToOne(targetEntity=Brew\Entity\Batch::class, inversedBy="beers", cascade={"persist"}, fetch="EAGER")
     * @ORM\JoinColumns({
     *   @ORM\JoinColumn(name="batch_year", referencedColumnName="year", onDelete="CASCADE"),
     *   @ORM\JoinColumn(name="batch_number", referencedColumnName="number", nullable=false)
     * })
     */
    private $batch;

    /**
     * @ORM\ManyToMany(targetEntity="\Brew\Entity\Brewer", inversedBy="favourites", indexBy="id")
     * @ORM\JoinTable(name="favourites", schema="cellar",
     *     joinColumns=@ORM\JoinColumn(name="beer"),
     *     inverseJoinColumns={@ORM\JoinColumn(name="brewer", unique=true)}
     * )
     * @ORM\OrderBy({"id" = "DESC"})
     * @ORM\Cache("READ_ONLY")
     */
    private $fans;

    /** @ORM\PostLoad @ORM\PreFlush @ORM\PostUpdate */
    public function taste() {}
}

/** @ORM\Entity */
class Stout extends Beer {}

/** @ORM\Entity() */
class Lager extends Beer {}

/**
 * @ORM\Entity
 * @ORM\Table(indexes={@ORM\Index({"year"})})
 */
class Batch
{
    /** @var int @ORM\Id @ORM\Column(type="integer") */
    private $year;

    /** @ORM\Id @ORM\Column */
    private int $number;

    /** @ORM\OneToMany(targetEntity="Beer", mappedBy="batch", orphanRemoval=true, fetch="EXTRA_LAZY") */
    private $beers;
}

/** @ORM\MappedSuperclass(repositoryClass="Brew\Entity\BeerRepository") */
abstract class Person
{
    /**
     * @ORM\Id
     * @ORM\Column(type="string")
     * @ORM\GeneratedValue(strategy="CUSTOM")
     * @ORM\CustomIdGenerator(class="Brew\Entity\Counter")
     */
    protected $id;

    /** @ORM\Column(type="string") */
    protected $name;

    /**
     * @ORM\OneToOne(targetEntity="Stout")
     * @ORM\JoinColumn(name="first", referencedColumnName="id")
     */
    protected $firstStout;

    /** @ORM\ManyToMany(targetEntity="Lager") */
    protected $lagers;
}

/**
 * @ORM\Entity
 * @ORM\AttributeOverrides({
 *     @ORM\AttributeOverride(name="name", column=@ORM\Column(name="nickname", type="string", length=12))
 * })
 * @ORM\AssociationOverrides({
 *     @ORM\AssociationOverride(name="firstStout", joinColumns=@ORM\JoinColumn(name="stout"), fetch="EAGER"),
 *     @ORM\AssociationOverride(name="lagers", joinTable=@ORM\JoinTable(
 *         name="brewer_lagers",
 *         joinColumns=@ORM\JoinColumn(name="brewer"),
 *         inverseJoinColumns={@ORM\JoinColumn(name="lager")}
 *     ))
 * })
 */
class Brewer extends Person
{
    /** @ORM\Embedded(class="Address", columnPrefix=false) */
    private $home;

    /** @ORM\ManyToMany(targetEntity=Beer::class, mappedBy="fans") */
    private $favourites;
}
