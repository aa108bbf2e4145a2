// Each order has one handler, listed here under the file that defines it. order_table.cpp maps
// order codes to handlers.

#pragma once

#include "formats/drawings/os2_met/presentation_space.h"

namespace relic::os2_met {

using OrderHandler = void(PresentationSpace& ps, Operands& data);

// shape_orders.cpp
OrderHandler line;
OrderHandler relativeLine;
OrderHandler box;
OrderHandler boxAtGivenPosition;
OrderHandler threePointArc;
OrderHandler fullArc;
OrderHandler partialArc;
OrderHandler fillet;
OrderHandler sharpFillet;
OrderHandler bezier;
OrderHandler polygons;
OrderHandler markers;

// text_orders.cpp
OrderHandler text;
OrderHandler textAndMove;
OrderHandler extendedText;
OrderHandler tabbedText;

// image_orders.cpp
OrderHandler beginImage;
OrderHandler imageData;
OrderHandler endImage;
OrderHandler bitBlt;
OrderHandler bitBltEscape;
/// Draws the rows received so far of a one-bit image that was never ended.
void endUnfinishedImage(PresentationSpace& ps);

// bracket_orders.cpp
OrderHandler beginArea;
OrderHandler endArea;
OrderHandler beginPath;
OrderHandler endPath;
OrderHandler closeFigure;
OrderHandler fillPath;
OrderHandler outlinePath;
OrderHandler modifyPath;
OrderHandler clipPath;
OrderHandler callSegment;
OrderHandler pop;

// attribute_orders.cpp
OrderHandler setStandardColor;
OrderHandler setExtendedColor;
OrderHandler setIndexedColor;
OrderHandler setBackground;
OrderHandler setIndexedBackground;
OrderHandler setMix;
OrderHandler setBackgroundMix;
OrderHandler setIndividualAttribute;
OrderHandler setCurrentPosition;
OrderHandler setArcParameters;
OrderHandler setLineWidth;
OrderHandler setFractionalLineWidth;
OrderHandler setStrokeWidth;
OrderHandler setPatternOrigin;
OrderHandler setCharacterCell;
OrderHandler setCharacterAngle;
OrderHandler setCharacterShear;
OrderHandler setCharacterExtra;
OrderHandler setBreakExtra;
OrderHandler setAlignment;
OrderHandler setMarkerCell;
OrderHandler setModelTransform;
OrderHandler setViewingTransform;
OrderHandler setViewingWindow;
/// Saves the attribute that `setIndividualAttribute` would change.
Restore saveIndividualAttribute(const State& state, Operands data);

// escape_orders.cpp
OrderHandler escape;
OrderHandler extendedEscape;

} // namespace relic::os2_met
