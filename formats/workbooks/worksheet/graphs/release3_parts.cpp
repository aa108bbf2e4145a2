#include "formats/workbooks/worksheet/graphs/release3_parts.h"

#include "base/errors.h"
#include "formats/workbooks/worksheet/graphs/fields.h"

namespace relic::worksheet::graphs {
namespace {

enum Type : std::uint16_t {
    End = 0x01,
    HiddenName = 0x0A,
    Settings = 0x11,
    GraphText = 0x12,
    /// The data of this record starts with one of the subtypes that follow.
    Extended = 0x1B,
    PlotArea = 0x2A30,
    Style = 0x2A31,
    Legend = 0x2A32,
};

/// A hidden name of a graph's range is this letter, and then one code or two.
constexpr char graphLetter = 'G';
enum Code : unsigned {
    FirstValues = 0x39,
    XValues = 0x3F,
    FirstLabels = 0x40,
    FirstText = 0x46,
    /// After F, a series has five codes on one of two pages, of which its values are the first.
    FirstPage = 0x47,
    StartOfFirstPage = 0x22,
    SecondPage = 0x48,
    StartOfSecondPage = 0x23,
};
constexpr unsigned codesPerSeries = 5;
constexpr unsigned firstSeriesOfSecondPage = 19;

std::string hiddenName(unsigned code) {
    return {graphLetter, static_cast<char>(code)};
}

std::string laterSeriesName(unsigned position, unsigned part) {
    const bool isOnFirstPage = position < firstSeriesOfSecondPage;
    const unsigned code =
        isOnFirstPage ? StartOfFirstPage + codesPerSeries * (position - letteredSeries)
                      : StartOfSecondPage + codesPerSeries * (position - firstSeriesOfSecondPage);
    return hiddenName(isOnFirstPage ? FirstPage : SecondPage) + static_cast<char>(code + part);
}

template <typename Map>
std::optional<typename Map::mapped_type> find(const Map& map, const typename Map::key_type& key) {
    const auto found = map.find(key);
    return found == map.end() ? std::nullopt : std::optional(found->second);
}

Corner readCorner(Reader& data) {
    Corner corner;
    corner.row = data.u16le();
    corner.sheet = data.u8();
    corner.column = data.u8();
    return corner;
}

class Collector {
public:
    explicit Collector(const DecodeText& decodeText) : decodeText_(decodeText) {}

    void read(const Record& record) {
        current_ = nullptr;
        try {
            Reader data = record.reader();
            if (record.type == Settings) {
                graphOf(data.u8()).settings = &record;
            } else if (record.type == GraphText) {
                Release3Parts& graph = graphOf(data.u8());
                const unsigned text = data.u8();
                graph.texts[text] = terminatedText(data.rest(), decodeText_);
            } else if (record.type == HiddenName) {
                readHiddenName(data);
            } else if (record.type == Extended) {
                readExtended(data);
            }
        } catch (const FormatError&) {
            if (current_ != nullptr) {
                current_->isDamaged = true;
            }
        }
    }

    std::map<std::uint8_t, Release3Parts> finish() { return std::move(graphs_); }

private:
    Release3Parts& graphOf(std::uint8_t number) {
        current_ = &graphs_[number];
        return *current_;
    }

    void readHiddenName(Reader& data) {
        constexpr std::size_t hiddenNameSize = 14;
        const bool isInOtherFile = data.u16le() != 0;
        // This byte is the same for all of the program's own names.
        data.skip(1);
        const std::uint8_t number = data.u8();
        const std::string_view field = asText(data.take(hiddenNameSize));
        if (field.front() != graphLetter) {
            return;
        }
        Release3Parts& graph = graphOf(number);
        Range range{.fault = Range::Fault::OtherFile};
        if (!isInOtherFile) {
            range = {readCorner(data), readCorner(data)};
        }
        graph.ranges[std::string(field.substr(0, field.find('\0')))] = range;
    }

    void readExtended(Reader& data) {
        constexpr std::size_t afterNumberSize = 3;
        constexpr std::size_t plotAreaSize = 106;
        constexpr std::uint8_t radarCode = 8;
        const std::uint16_t subtype = data.u16le();
        if (subtype != PlotArea && subtype != Style && subtype != Legend) {
            return;
        }
        Release3Parts& graph = graphOf(data.u8());
        data.skip(afterNumberSize);
        if (subtype == PlotArea) {
            graph.isRadar =
                data.remaining() > plotAreaSize && data.take(plotAreaSize + 1).back() == radarCode;
            return;
        }
        const unsigned position = data.u8();
        if (subtype == Style) {
            graph.styles[position] = {data.u8(), data.u8(), data.u8()};
        } else {
            graph.legends[position] = terminatedText(data.rest(), decodeText_);
        }
    }

    const DecodeText& decodeText_;
    std::map<std::uint8_t, Release3Parts> graphs_;
    /// The graph of the record that is being read, once that is known.
    Release3Parts* current_ = nullptr;
};

} // namespace

std::optional<Range> Release3Parts::xRange() const {
    return find(ranges, hiddenName(XValues));
}

std::optional<Range> Release3Parts::valuesOf(unsigned position) const {
    return find(ranges, position < letteredSeries ? hiddenName(FirstValues + position)
                                                  : laterSeriesName(position, 0));
}

std::optional<Range> Release3Parts::labelsOf(unsigned position) const {
    return find(ranges, position < letteredSeries ? hiddenName(FirstLabels + position)
                                                  : laterSeriesName(position, 1));
}

Caption Release3Parts::caption(unsigned text) const {
    return {find(texts, text).value_or(""), find(ranges, hiddenName(FirstText + text))};
}

Caption Release3Parts::legendOf(unsigned position) const {
    Caption legend = position < letteredSeries ? caption(position) : Caption();
    if (legend.text.empty()) {
        legend.text = find(legends, position).value_or("");
    }
    return legend;
}

std::map<std::uint8_t, Release3Parts> collectRelease3Parts(const Source& source) {
    Collector collector(source.decodeText);
    for (const Record& record : source.records) {
        // The styles that follow the end record use the same types for other things.
        if (record.type == End) {
            break;
        }
        collector.read(record);
    }
    return collector.finish();
}

} // namespace relic::worksheet::graphs
