#pragma once

#include <string>
#include <vector>

namespace relic::test {

/// Writes a Lotus PIC file, one command for each call.
class PicBuilder {
public:
    struct Vertex {
        int x;
        int y;
    };

    explicit PicBuilder(Vertex corner = {3199, 2310});

    PicBuilder& pen(int number);
    PicBuilder& font(int number);
    PicBuilder& cell(int width, int height);
    PicBuilder& move(int x, int y);
    PicBuilder& draw(int x, int y);
    PicBuilder& line(int x0, int y0, int x1, int y1) { return move(x0, y0).draw(x1, y1); }
    PicBuilder& polygon(const std::vector<Vertex>& vertices, bool outlined = false);
    PicBuilder& box(int x0, int y0, int x1, int y1);
    /// Moves to a point, and draws text there.
    PicBuilder& text(int x, int y, int placement, const std::string& characters);
    PicBuilder& raw(const std::string& bytes);

    /// Returns the file so far, without the end code.
    const std::string& unfinished() const { return bytes_; }
    std::string finish() const { return bytes_ + '\x60'; }

private:
    PicBuilder& command(int code);
    PicBuilder& words(int first, int second);

    std::string bytes_;
};

} // namespace relic::test
