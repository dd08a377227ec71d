"""Why an edit or a search from a plan is refused."""

from solvers.messages import Phrase

NOT_OF_BOXES = Phrase(
    "editing.not_of_boxes", "Only a finished plan of pallets, containers or trucks can be changed"
)
UNKNOWN_TYPE = Phrase("editing.unknown_type", "Give one of the types {names:list}")
UNKNOWN_SKU = Phrase("editing.unknown_sku", "{sku} is not in this plan’s problem. Take it out")
WRONG_SIZE = Phrase("editing.wrong_size", "{sku} measures {size:size}. Give those sides")
FAR_OUTSIDE = Phrase("editing.far_outside", "It lies far outside its load. Move it back")
BELOW_THE_FLOOR = Phrase("editing.below_the_floor", "Give a height of 0 or more")
NO_SUCH_LEVEL = Phrase("editing.no_such_level", "Give a level from 0 to {highest}")
BARE_AND_TURNED = Phrase(
    "editing.bare_and_turned", "A stack with no pallet cannot be turned. Turn its boxes instead"
)
TOO_MANY = Phrase(
    "editing.too_many",
    "The plan has {placed:count} × {sku}, but {shipped:count} are shipped. Take out the rest",
)
NO_JOB = Phrase(
    "editing.no_job",
    "The job that this plan came from is gone, done, or now of another kind. Plan it anew",
)
CHOOSE_A_SKU = Phrase("editing.choose_a_sku", "Choose one of this plan’s SKUs")
KEPT_TOGETHER = Phrase(
    "editing.kept_together",
    "{sku} belongs to the group {group}, which goes whole into one load. Choose another SKU",
)
NOTHING_TO_TOP_UP = Phrase(
    "editing.nothing_to_top_up", "Only a plan that has loads and keeps its rules can be topped up"
)
