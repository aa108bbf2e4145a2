#include "tests/builders/met_builder.h"

#include <cmath>
#include <stdexcept>

namespace relic::test {
namespace {

std::string triplet(int id, const std::string& data) {
    return little(1, data.size() + 2) + bytes({id}) + data;
}

std::string group(const std::string& triplets) {
    return big(2, triplets.size() + 2) + triplets;
}

/// Wraps `fields` in the begin and end fields of one kind of object.
std::string within(int kind, const std::string& name, const std::string& fields) {
    return field(0xA800 | kind, name) + fields + field(0xA900 | kind, name);
}

std::string colorElements(int firstIndex, const std::vector<Color>& colors, std::size_t size) {
    std::string elements;
    for (const Color color : colors) {
        elements += little(1, 11 + size) + bytes({1, 0, 1}) + big(3, firstIndex++) +
                    bytes({8, 8, 8}) + little(1, size) + big(size, color.packed());
    }
    return elements;
}

std::string inFields(int id, const std::string& data, std::size_t size) {
    std::string fields;
    for (std::size_t at = 0; at < data.size(); at += size) {
        fields += field(id, data.substr(at, size));
    }
    return fields;
}

} // namespace

std::string fixed(double value) {
    return little(4, std::lround(value * 65536));
}

std::string longs(std::initializer_list<std::int64_t> values) {
    std::string out;
    for (const std::int64_t value : values) {
        out += little(4, value);
    }
    return out;
}

std::string field(int id, const std::string& body) {
    return big(2, body.size() + 8) + bytes({0xD3}) + big(2, id) + bytes({0, 0, 0}) + body;
}

MetBuilder::MetBuilder(int width, int height, std::size_t coordinateSize)
    : width_(width), height_(height), size_(coordinateSize) {}

std::string MetBuilder::c(std::initializer_list<std::int64_t> values) const {
    std::string out;
    for (const std::int64_t value : values) {
        out += little(size_, value);
    }
    return out;
}

std::string MetBuilder::multiplier(double value) const {
    return size_ == 2 ? little(2, value * 256) : fixed(value);
}

std::string MetBuilder::matrix(double xx, double yx, double xy, double yy, int x0, int y0) const {
    std::string out = big(2, 0xCC0C);
    for (const double element : {xx, yx, xy, yy}) {
        out += size_ == 2 ? little(2, element * 16384) : fixed(element);
    }
    return out + c({x0, y0});
}

MetBuilder& MetBuilder::units(int flags, int base, int resolution) {
    flags_ = flags;
    base_ = base;
    resolution_ = resolution;
    return *this;
}

MetBuilder& MetBuilder::palette(int firstIndex, const std::vector<Color>& colors) {
    colors_ += colorElements(firstIndex, colors, 4);
    return *this;
}

MetBuilder& MetBuilder::rgbMode() {
    colors_ += bytes({10, 2, 0, 1, 0, 0, 0, 8, 8, 8});
    return *this;
}

MetBuilder& MetBuilder::font(int id, const Font& font) {
    const std::string descriptor = bytes({font.weight, 5}) + big(2, font.height) + big(2, 0) +
                                   padded(bytes({font.style}), 11) +
                                   bytes({font.height == 0 ? 0x0C : 0});
    maps_ += field(0xAB8A, group(triplet(0x02, bytes({0x84, 0}) + padded("", 8)) +
                                 triplet(0x24, bytes({5, id})) + triplet(0x1F, descriptor) +
                                 triplet(0x20, big(2, 980) + big(2, font.codePage)) +
                                 triplet(0x02, bytes({8, 0}) + padded(font.face + '\0', 32, 'x'))));
    return *this;
}

MetBuilder& MetBuilder::bitmap(int handle, const Bitmap& bitmap, std::string name) {
    for (const char byte : name.empty() ? longs({handle}) : "") {
        name += bytes({'0' + (byte >> 4 & 15), '0' + (byte & 15)});
    }
    std::string pixels;
    for (const std::string& row : bitmap.rows) {
        pixels.insert(0, padded(row, (row.size() + 3) / 4 * 4));
    }
    const std::string height = big(2, bitmap.rows.size());
    std::string data = bytes({0x70, 0, 0x91, 1, 0xFF, 0x94, 9, 2, 0, 0, 0, 0}) + height +
                       big(2, bitmap.width) + bytes({0x95, 2, 3, 3, 0x96, 1, bitmap.depth});
    for (std::size_t at = 0; at < pixels.size(); at += 1000) {
        const std::string part = pixels.substr(at, 1000);
        data += bytes({0xFE, 0x92}) + big(2, part.size()) + part;
    }
    const std::string table = field(0xB077, bytes({0, 0, 1}) + colorElements(0, bitmap.palette, 3));
    images_ +=
        within(0xFB, name,
               (bitmap.palette.empty() ? "" : within(0xC6, name, within(0x77, name, table))) +
                   field(0xA6FB, padded("", 5) + big(2, bitmap.width) + height) +
                   inFields(0xEEFB, data + bytes({0x93, 0, 0x71, 0}), 30000));
    maps_ += field(0xABC3, group(triplet(0x02, bytes({0x84, 0}) + name) +
                                 triplet(0x22, bytes({0x10}) + longs({handle}))));
    return *this;
}

MetBuilder& MetBuilder::descriptorItem(int code, const std::string& data) {
    items_ += bytes({code}) + little(1, data.size()) + data;
    return *this;
}

MetBuilder& MetBuilder::defaults(int group, int mask, const std::string& values) {
    return descriptorItem(0x21, bytes({group}) + big(2, mask) +
                                    bytes({values.empty() ? 0x0F : 0x8F}) + values);
}

MetBuilder& MetBuilder::segment(int id, int attributes, int chaining) {
    return raw(bytes({0x70, 0x0E}) + big(4, id) + padded(bytes({attributes, chaining}), 10));
}

MetBuilder& MetBuilder::order(int code, const std::string& data) {
    codes_.insert(code);
    if (code > 0xFF || code == 0xF3) {
        return raw(big(code > 0xFF ? 2 : 1, code) + big(2, data.size()) + data);
    }
    if (code == 0 || code == 0xFF) {
        return raw(bytes({code}));
    }
    if (data.size() > 255) {
        throw std::length_error("an order holds at most 255 bytes");
    }
    const bool isShort = (code & 0x88) == 0x08;
    return raw(bytes({code}) + (isShort ? padded(data, 1) : little(1, data.size()) + data));
}

MetBuilder& MetBuilder::raw(const std::string& orders) {
    orders_ += orders;
    return *this;
}

std::string MetBuilder::finish(std::size_t fieldSize) const {
    const int type = size_ == 2 ? 4 : 5;
    const std::string picture = bytes({flags_, 0, type, base_}) +
                                c({resolution_, resolution_, 0, 0, width_, 0, height_, 0, 0});
    const std::string descriptor = bytes({0xF7, 7, 0xB0, 0, 0, 0x23, 1, 1, type, 0xF6}) +
                                   little(1, picture.size()) + picture + items_;
    const std::string graphics = within(0xC7, "00000007", maps_) + field(0xA6BB, descriptor) +
                                 inFields(0xEEBB, orders_, fieldSize);
    return field(0xA8A8, padded("00000001", 10) + triplet(0x18, bytes({3, 0x0C, 0})) +
                             triplet(0x01, big(2, 980) + big(2, 850)) +
                             triplet(0x65, "Made by the relicfs builders")) +
           within(0xC6, "00000002",
                  within(0x77, "00000004", field(0xB077, bytes({0x40, 0, 0}) + colors_)) + images_ +
                      within(0xBB, "00000007", graphics)) +
           field(0xA9A8, "00000001");
}

} // namespace relic::test
