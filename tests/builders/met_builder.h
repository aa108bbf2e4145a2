#pragma once

#include "formats/model/color.h"
#include "tests/builders/binary.h"

#include <set>
#include <vector>

namespace relic::test {

/// Encodes a signed 16.16 fixed-point number.
std::string fixed(double value);
/// Encodes 32-bit little-endian numbers.
std::string longs(std::initializer_list<std::int64_t> values);

/// Builds a MO:DCA structured field. `id` is the last two bytes of the field's identifier.
std::string field(int id, const std::string& body);

/// Writes an OS/2 metafile, one order for each call.
class MetBuilder {
public:
    struct Font {
        std::string face;
        int codePage = 850;
        int weight = 5;
        int style = 0;
        /// A height other than 0 makes the font a raster font.
        int height = 0;
    };

    struct Bitmap {
        int width;
        int depth;
        /// The rows run from the top, and have no padding.
        std::vector<std::string> rows;
        std::vector<Color> palette;
    };

    /// The page is in device pixels until `units` says otherwise.
    explicit MetBuilder(int width = 200, int height = 200, std::size_t coordinateSize = 4);

    /// Encodes coordinates in the file's coordinate size.
    std::string c(std::initializer_list<std::int64_t> values) const;
    /// Encodes the multiplier of an arc.
    std::string multiplier(double value) const;
    /// Encodes the mask and the elements of a two-dimensional transform.
    std::string matrix(double xx, double yx, double xy, double yy, int x0, int y0) const;

    MetBuilder& units(int flags, int base, int resolution);
    MetBuilder& palette(int firstIndex, const std::vector<Color>& colors);
    MetBuilder& rgbMode();
    MetBuilder& font(int id, const Font& font);
    /// Adds a bitmap whose handle is `longs({handle})`. Without `name`, its name encodes the
    /// handle.
    MetBuilder& bitmap(int handle, const Bitmap& bitmap, std::string name = "");
    MetBuilder& descriptorItem(int code, const std::string& data);
    MetBuilder& defaults(int group, int mask, const std::string& values);

    MetBuilder& segment(int id, int attributes = 0, int chaining = 0);
    /// Adds an order, with the length field that its code requires.
    MetBuilder& order(int code, const std::string& data = "");
    MetBuilder& set(int code, int value) { return order(code, bytes({value})); }
    /// Adds an order whose operands are all coordinates.
    MetBuilder& at(int code, std::initializer_list<std::int64_t> values) {
        return order(code, c(values));
    }
    /// Adds an order that refers to a path or a segment by its id.
    MetBuilder& on(int code, int flags = 0, int id = 1) {
        return order(code, bytes({flags, 0}) + longs({id}));
    }
    MetBuilder& escape(int id, const std::string& data) {
        return order(0xFED5, bytes({0, id}) + data);
    }
    MetBuilder& raw(const std::string& orders);

    MetBuilder& color(int index) { return order(0xA6, bytes({0}) + little(3, index)); }
    MetBuilder& move(int x, int y) { return at(0x21, {x, y}); }
    MetBuilder& box(int x0, int y0, int x1, int y1, int flags = 0x40, int axes = 0) {
        return order(0xC0, bytes({flags, 0}) + c({x0, y0, x1, y1, axes, axes}));
    }
    MetBuilder& text(int x, int y, const std::string& text) {
        return order(0xC3, c({x, y}) + text);
    }
    MetBuilder& blit(int operation, int handle, std::initializer_list<std::int64_t> target,
                     std::initializer_list<std::int64_t> source) {
        return order(0xD6, little(2, 0) + little(2, operation) + longs({handle, 0}) + c(target) +
                               longs(source));
    }

    /// Returns the codes of the orders that have been added.
    const std::set<int>& codes() const { return codes_; }

    /// Returns the file, with its orders split into fields of `fieldSize` bytes.
    std::string finish(std::size_t fieldSize = 30000) const;

private:
    int width_;
    int height_;
    std::size_t size_;
    int flags_ = 0x60;
    int base_ = 0;
    int resolution_ = 1;
    std::string colors_;
    std::string images_;
    std::string maps_;
    std::string items_;
    std::string orders_;
    std::set<int> codes_;
};

} // namespace relic::test
