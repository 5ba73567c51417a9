"""The model of a cross vault."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.fields import Name
from graphostatik.input.table import CHOICE, Dump, Mistake, Table, Whole
from graphostatik.input.units import Kilonewtons, Length, UnitWeight
from graphostatik.parts.ring.table import TRACED
from graphostatik.parts.slices.model import LOPSIDED, Profile, SlicedModel
from graphostatik.parts.stones.model import BlockLoad
from graphostatik.parts.stones.placed import Pinnacle, PlacedArch, Upright
from graphostatik.parts.stones.table import Weight, Width
from graphostatik.parts.tie.table import BlockTie

Side = Annotated[Length, Field(ge=0.01, le=1000)]
MOST_OBLONG = 4  # the longer side over the shorter
ONE_SIDED = "slices can judge only what loads the four corners alike"


class Vault(Profile):
    """The profile spans the bay along x. The other web has the same rise, and is stretched to span it along y."""

    bay: tuple[Side, Side] = Field(description="Its sides along x and y, m")
    slices: Whole = Field(default=8, ge=3, le=40, description="Of each web, from the crown to the wall")
    boss: Kilonewtons = Field(default=0.0, ge=0, description="Dead load where the groins cross, kN")

    @model_validator(mode="before")
    @classmethod
    def _spanning_the_bay(cls, values: Any) -> Any:
        if not isinstance(values, Mapping):
            return values
        keys = {str(key).lower(): value for key, value in values.items()}
        if "span" in keys and not isinstance(values, Dump):
            raise Mistake("span", "is the first side of the bay; leave it out")
        if not (isinstance(bay := keys.get("bay"), list | tuple) and len(bay) == 2):
            raise Mistake("bay", "needs its two sides, as bay = [6, 4.5]")
        return values if str(keys.get("shape")).strip().lower() in TRACED else {**values, "span": bay[0]}

    @model_validator(mode="after")
    def _a_bay(self) -> Self:
        self.model_fields_set.discard("span")  # so that a copy with another bay takes that
        self.refuse("lamellae", "a cross vault has slices instead")
        self.refuse("voussoirs", "every section of a slice counts as a joint")
        self.refuse("haunch_angle", "give the pockets a [[fill]] with solid = true instead")
        if self.shape in ("funicular", "flat"):
            raise Mistake("shape", "a cross vault needs a given, curved profile")
        if self.shape == "segmental" and self.height > self.span / 2:
            raise Mistake("rise", 'a segment rises at most half its span; use "pointed" or "elliptical"')
        if abs(self.span - self.bay[0]) > LOPSIDED * self.span:
            raise Mistake("bay", f"its first side must be the span of the profile, {self.span:.4g} m")
        if max(self.bay) > MOST_OBLONG * min(self.bay):
            raise Mistake("bay", f"one side may be {MOST_OBLONG} times the other at most")
        if max(depth for _, depth in self.profile) > min(self.bay) / 4:
            raise Mistake("thickness", "may be a quarter of the shorter side at most; is it in metres?")
        return self


class Rib(Table):
    """Under each groin, and bonded with the webs."""

    width: Width = Field(description="m")
    depth: Width = Field(description="By which it stands out beneath the groin, m")
    unit_weight: Weight | None = Field(default=None, description="kN/m³; by default the vault's")


class Pocket(Table):
    """A layer of fill over the whole bay, up to a level."""

    top: Length = Field(description="Its level above the springing, m")
    unit_weight: UnitWeight = Field(ge=0, description="kN/m³")
    solid: bool = Field(default=False, description="Whether it is masonry or concrete, through which a line may pass")
    name: Name = ""


class Supports(Table):
    """A section along x through what carries the corners, in the parts of a model of blocks."""

    unit_weight: Weight | None = Field(default=None, description="kN/m³; by default the vault's")
    width: Width = Field(default=1.0, description="Along y, m")
    mirror: Length | None = Field(default=None, description="The x of an axis in which the parts are mirrored, m")
    bays: Whole = Field(default=1, ge=1, le=2, description="Side by side along x, from x = 0")
    row: bool = Field(default=True, description="Whether like bays adjoin along y, so that two corners meet")
    wall: tuple[Upright, ...] = Field(default=(), max_length=10)
    pier: tuple[Upright, ...] = Field(default=(), max_length=10)
    buttress: tuple[Upright, ...] = Field(default=(), max_length=10)
    pinnacle: tuple[Pinnacle, ...] = Field(default=(), max_length=10)
    arch: tuple[PlacedArch, ...] = Field(default=(), max_length=6)
    tie: tuple[BlockTie, ...] = Field(default=(), max_length=10)
    load: tuple[BlockLoad, ...] = Field(default=(), max_length=40)

    @model_validator(mode="after")
    def _carries(self) -> Self:
        if not (self.wall or self.pier or self.buttress):
            raise Mistake("pier", "is missing; give a [[supports.wall]], [[supports.pier]] or [[supports.buttress]]")
        return self


class CrossVaultModel(SlicedModel):
    """One bay of a cross vault, with its fill and loads, and what carries it."""

    kind: Annotated[Literal["cross-vault"], CHOICE] = "cross-vault"
    vault: Vault
    rib: Rib | None = None
    fill: tuple[Pocket, ...] = Field(default=(), max_length=20, description="Bottom layer first")
    supports: Supports | None = None

    @property
    def cases(self) -> list[str]:
        """The load cases that have loads, on the vault or on its supports."""
        on_the_supports = self.supports.load if self.supports else ()
        return list(dict.fromkeys([*super().cases, *(load.case for load in on_the_supports)]))

    @model_validator(mode="after")
    def _alike_in_all_corners(self) -> Self:
        for number, load in enumerate(self.load, 1):
            if load.type == "point":
                raise Mistake(f"load[{number}].type", f"{ONE_SIDED}; give a load on the crown as vault.boss")
            if load.from_ is not None or load.to is not None:
                raise Mistake(
                    f"load[{number}].{'to' if load.from_ is None else 'from'}", f"{ONE_SIDED}, over the whole bay"
                )
        for i, fill in enumerate(self.fill):
            if fill.solid and not all(below.solid for below in self.fill[:i]):
                raise Mistake(f"fill[{i + 1}].solid", "lies on loose fill, so no line can reach it")
            if fill.solid and fill.top > self.vault.height:
                cause = f"solid fill counts up to the crown's intrados, y = {self.vault.height:.4g} m"
                raise Mistake(f"fill[{i + 1}].top", f"{cause}; give what lies higher as a layer of its own")
        if supports := self.supports:
            for key in ("wall", "pier", "buttress", "pinnacle", "arch"):
                for number, part in enumerate(getattr(supports, key), 1):
                    if supports.row and (part.width or supports.width) > self.vault.bay[1] + 1e-3:
                        where = f"supports.{key}[{number}].width" if part.width else "supports.width"
                        raise Mistake(where, f"each bay of the row has only {self.vault.bay[1]:g} m of it along y")
        if self.rib and self.rib.depth > min(self.vault.height, *self.vault.bay) / 2:
            raise Mistake("rib.depth", "is more than half the rise or a side of the bay; is it in metres?")
        return self
