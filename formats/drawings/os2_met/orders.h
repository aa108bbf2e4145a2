// One function for each order, by the file that holds it. order_table.cpp gives their codes.

#pragma once

#include "formats/drawings/os2_met/machine.h"

namespace relic::os2_met {

using Perform = void(Machine& m, Operands& data);

// shape_orders.cpp
Perform line;
Perform relativeLine;
Perform box;
Perform boxAt;
Perform threePointArc;
Perform fullArc;
Perform partialArc;
Perform fillet;
Perform sharpFillet;
Perform bezier;
Perform polygons;
Perform markers;

// text_orders.cpp
Perform text;
Perform textAndMove;
Perform extendedText;
Perform tabbedText;

// image_orders.cpp
Perform beginImage;
Perform imageData;
Perform endImage;
Perform bitBlt;
Perform bitBltEscape;
/// Draws what has come of a one-bit image that was never ended.
void endUnfinishedImage(Machine& m);

// bracket_orders.cpp
Perform beginArea;
Perform endArea;
Perform beginPath;
Perform endPath;
Perform closeFigure;
Perform fillPath;
Perform outlinePath;
Perform modifyPath;
Perform clipPath;
Perform callSegment;
Perform pop;

// attribute_orders.cpp
Perform setStandardColor;
Perform setExtendedColor;
Perform setIndexedColor;
Perform setBackground;
Perform setIndexedBackground;
Perform setMix;
Perform setBackgroundMix;
Perform setOneAttribute;
Perform setPosition;
Perform setArc;
Perform setLineWidth;
Perform setFractionalLineWidth;
Perform setStrokeWidth;
Perform setPatternOrigin;
Perform setCell;
Perform setAngle;
Perform setShear;
Perform setExtra;
Perform setSpaceExtra;
Perform setAlignment;
Perform setMarkerCell;
Perform setModelTransform;
Perform setViewingTransform;
Perform setViewingWindow;
/// Saves what `setOneAttribute` would change.
Restore saveOneAttribute(const State& state, Operands data);

// escape_orders.cpp
Perform escape;
Perform extendedEscape;

} // namespace relic::os2_met
