#include "base/errors.h"

namespace relic {

std::string Problem::describe() const {
    return offset ? cause + " (offset " + std::to_string(*offset) + ")" : cause;
}

} // namespace relic
