// Numbered circles with leader lines, as on a drawing.
#ifndef TOPONYM_EXCHANGE_REPORT_BALLOONS_H_
#define TOPONYM_EXCHANGE_REPORT_BALLOONS_H_

#include <string>
#include <vector>

#include "exchange/report/picture.h"

namespace toponym::exchange {

struct Balloon {
  // It links to the element whose id is "row" and this.
  int number = 0;
  Picture::Pixel anchor;
  bool needs_review = false;
};

// SVG to lay over a picture. No balloon covers another, or an anchor. The first get the nearest
// places, and the last are left out where there are too many.
std::string BalloonsSvg(std::vector<Balloon> balloons);

}  // namespace toponym::exchange

#endif  // TOPONYM_EXCHANGE_REPORT_BALLOONS_H_
