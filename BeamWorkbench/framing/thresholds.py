"""Every threshold by which a frame is read, with its reason. Inches, pounds and degrees."""

# Drawing accuracy
SLIVER = 0.05  # a smaller gap or overlap is only touching
FACE_GAP = 0.07  # between faces that are fixed together: a millimeter, with room to spare
SAME_SIZE = 0.07  # sides that were typed in whole millimeters differ by this much
LEVEL = 1.0  # bottoms or tops within this are at one level
PLUMB = 88.0  # a post that leans further bends under its own load
UNROLLED = 1.0  # a beam that is rolled further bends about both axes
PARALLEL = 0.985  # the cosine of 10 degrees
SMALLEST_MODEL = 12.0  # nothing is this short unless the units were mistaken
FARTHEST = 1e9  # from the origin; beyond it a thousandth is lost in rounding

# Stock
THINNEST_LUMBER = 1.1  # thinner is a board or a panel
NARROWEST_LUMBER = 1.35  # a 2x2, drawn in millimeters and rounded down
THICKEST_BOARD = 1.4  # that stands on edge as trim or a panel
SLIGHT_LUMBER = 2.4  # no side of a 2x2 reaches this, and a 2x3's does
TWO_BY = 2.1  # the thickest that a 2x is drawn
FOUR_BY = 4.1  # and a 4x
SIX_BY = 6.1  # and a 6x: no rail or girt is deeper
DEEPEST_FLAT = 3.6  # a plate is no deeper than a 4x
FLAT_ASPECT = 1.3  # and is at least this much wider than deep
WIDEST_PLANK = 16.5  # of sawn lumber
STOUTEST_TIMBER = 14.1  # unless it is called wood
STOUTEST_WOOD = 24.1
DEEPEST_GLULAM = 60.0
SLENDER = 50.0  # times its thickness: the longest that a post may be (NDS 3.7.1.4)
PIER = 7.9  # an upright this thick may be concrete, and a wall masonry
THICK_WALL = 7.4  # no stud wall with its finishes is thicker
THINNEST_WALL = 2.4  # that bears
LOWEST_WALL = 24.0
THINNEST_SLAB = 1.9
THICKEST_SHEET = 3.1
HEAVY_VOLUME = 4 * 12.0**3  # of a solid whose material is not known
FLANGE_WEB = 0.8  # the thickest web of an I-joist
STEEL_FLANGE = 1.05  # an I with thinner flanges is steel, and one with thicker is wood
NOMINAL_STEEL = 0.6  # a box that is labeled with its W shape may be drawn this far from it

# Layout
ROOF_SLOPE = 4.7  # 1 in 12
DECK_SLOPE = 1.5  # a deck falls 1/4 in 12 to drain, and what falls more may be a roof
RAMP_SLOPE = 10.0  # 1 in 6: no ramp is steeper
CLOSE_SPACING = 25.0  # clear, between studs or joists at 24 in, with room to spare
STUD_SPACING = 26.0
JOIST_SPACING = 49.0
BOARD_GAP = 1.05  # between deck boards
SPACER = 0.6  # between plies: half-inch plywood
PLY_STAGGER = 6.0  # between the ends of plies; more is a splice or a lap
LONGEST_BLOCK = 30.0
LONGEST_LOOKOUT = 50.0  # it reaches back one bay from a gable's overhang
LONGEST_KNEE = 72.0  # of a knee brace
LONGEST_ROD = 36.0  # by which equipment hangs under framing
GUARD_HEIGHT = 60.0  # a taller post on a floor is there for a roof
HALF_STORY = 48.0
STEP_RISE = (3.9, 10.0)
STAIR_SLOPE = (15.0, 60.0)
RIDGE_STAGGER = 25.0  # along a ridge, between the two rafters of a pair
TIE_SPACING = 24.5  # a rafter pair may use the tie of a neighbor this near (IRC R802.5.2.2)
LEAST_LAP = 2.9  # of two pieces of a tie: a shorter one has no room for nails
MOST_TIES = 5  # in a chain of lapped joists, fillers and scabs

# Contacts
NEAR = 12.0  # a connection this close to a bearing adds nothing to it
LEAST_SEAT = 0.9  # an end that catches less of a post or a sill is there by its hanger
LONG_CONTACT = 18.0  # a longer one does not press evenly
LONG_BEARING = 6.0  # what a long contact counts as, at each face
ONE_SUPPORT = 6.6  # bearings that are closer would clamp the member if taken apart
END_DISTANCE = 3.0  # C_b applies from this far from a member's end (NDS 3.10.4)
THROUGH = 6.0  # a member that sticks out further beyond its carrier runs through it
SHEATHING = 0.8  # the thickest panel
BEHIND_LEDGER = 1.02  # the most that may lie, undrawn, between a ledger and its wall (IRC R507.9.1)
CLADDING = 2.1  # and the most that may lie there as drawn panels
SUBFLOOR = 1.6  # the thickest that may be left undrawn
BEDDED = 3.6  # the widest gap under lumber on edge that is no span
FIXED_ALONG = 0.8  # the share of a board that must lie against what it is nailed to
NAILER = 0.25  # lumber with less than this share of the stiffness of that above it only follows
FULL_DEPTH = 0.7  # of a joist: blocking this deep holds both of its edges
LIP = 0.25  # a seat with less than this share of the depth over it is a lip, and bears nothing
MISSED = 6.0  # a free end this near a timber was meant to rest on it
STANDOFF = 2.5  # a post base holds a post this far above its footing
LONGEST_PAD = 60.0
OVERHANG = 0.8  # of its back span: with more, a member does not stand without a further support
HIP_AT_APEX = 8.0  # in plan, from the top of a hip to that of the rafters which carry it
HARDWARE = 1.1  # a bolt or a screw is thinner, and its hole is part of a connection

# Cuts
EASED = 0.96  # rounded or chamfered edges leave at least this much of a post's section
EASED_BEAM = 0.975  # they take three times their share of a beam's strength
SHAPED = 0.85  # what is less than this of its stock is another section altogether
BROKEN_EDGE = 0.51  # the largest chamfer or rounding at an end that is no notch
BOLT_HOLE = 0.82
TAIL_STEPS = (0.25, 0.5, 0.75)  # of the depth, in which a trimmed overhang is checked
JOIST_HOLE = 1 / 3  # of the depth (IRC R502.8.1)
JOIST_HOLE_CLEAR = 2.0  # of the edges, other holes and notches
STUD_HOLE = 0.4  # of the depth, in a single bearing stud (IRC R602.6)
STUD_HOLE_CLEAR = 0.625
