"""Inputs and form groups that several types of machine share."""

from ..core import units as u
from ..core.inputs import Quantity

BODY, EXCITER, ISOLATORS, TRAVEL, ABOUT = "Masses and size", "Exciter", "Isolators", "Travel", "About"
COST, SHEAR = "Machine cost", "Along the ground"
VERTICAL, CIRCULAR, DIRECTED, OSCILLATING = "vertical", "circular", "directed", "oscillating"  # kinds of exciter
ALONG, FRAME_ALONG = "along", "frame_along"  # coordinates; positive is forward
USUAL_LOSS_FACTOR = 0.15  # assumed; natural rubber has 0.04 to 0.2 (recalled)

# fmt: off
MASS = Quantity("Vibrating mass", "Everything below the isolators: drum or plate, and exciter.", BODY,
                 kind=u.MASS, limits=(1, 2e5), usual=(20, 12e3))
FRAME = Quantity("Frame mass", "The part of frame and engine that rests on the isolators.", BODY,
                  kind=u.MASS, limits=(0, 2e5), usual=(20, 15e3))
WIDTH = Quantity("Width", "Width of the drum, plate or foot, across the travel.", BODY,
                  kind=u.SIZE, limits=(0.02, 10), usual=(0.2, 2.5))
LENGTH = Quantity("Length", "Length of the plate or foot that touches the ground.", BODY,
                   kind=u.SIZE, limits=(0.02, 10), usual=(0.2, 1.5))
DIAMETER = Quantity("Diameter", "Diameter of the drum.", BODY, kind=u.SIZE, limits=(0.05, 5), usual=(0.25, 1.8))
FREQUENCY = Quantity("Frequency", "Working frequency of the exciter.", EXCITER,
                     kind=u.FREQUENCY, limits=(0.1, 500), usual=(5, 110))
STIFFNESS = Quantity("Stiffness", "Vertical stiffness of all the isolators together.", ISOLATORS,
                      kind=u.STIFFNESS, limits=(100, 1e10), usual=(5e4, 2e7), full_label="Isolator stiffness",
                      blank="sized to hold the frame at a natural frequency usual for the type")
DAMPING = Quantity("Damping", "Viscous damping of all the isolators together.", ISOLATORS,
                    kind=u.DAMPING, limits=(0, 1e7), usual=(100, 1e5), full_label="Isolator damping",
                    blank="from the loss factor or the damping ratio")
LOSS_FACTOR = Quantity("Loss factor", "Of the rubber: its damper is this × stiffness / angular frequency, at each "
                       "frequency. Natural rubber has 0.04 to 0.2.", ISOLATORS, kind=u.NUMBER, limits=(0, 100),
                       usual=(0.04, 0.4), full_label="Isolator loss factor", blank="0.15, unless damping is given")
RATIO = Quantity("Damping ratio", "Viscous, of the frame on its isolators.", ISOLATORS, kind=u.NUMBER, limits=(0, 3),
                 usual=(0.01, 0.3), full_label="Isolator damping ratio", blank="the loss factor is used")
FRICTION = Quantity("Friction", "Coefficient of friction between steel and soil.", TRAVEL,
                    kind=u.NUMBER, limits=(0.05, 2), usual=(0.3, 0.9))
DERIVED_DRIVE = "from the drive that is given"
# fmt: on
