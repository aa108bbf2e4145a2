#include "render/write/pdf_canonical.h"

#include "render/write/deflate.h"
#include "render/write/pdf_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <list>
#include <map>

namespace relic {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr std::string_view referenceTail = " 0 R";
constexpr std::string_view objectTail = "\nendobj\n";
constexpr std::size_t xrefEntryLength = 20;

/// Thrown, and caught in this file, when Cairo's PDF is not laid out as expected.
class UnexpectedStructure : public std::exception {};

void expect(bool condition) {
    if (!condition) {
        throw UnexpectedStructure();
    }
}

std::string_view textFrom(std::string_view text, std::size_t offset) {
    expect(offset <= text.size());
    return text.substr(offset);
}

/// Returns the text that follows the last `keyword`.
std::string_view afterLast(std::string_view text, std::string_view keyword) {
    return textFrom(text, text.rfind(keyword)).substr(keyword.size());
}

std::size_t leadingNumber(std::string_view text) {
    std::size_t number = 0;
    expect(std::from_chars(text.begin(), text.end(), number).ec == std::errc());
    return number;
}

/// Maps each object's number to its text between the lines "N 0 obj" and "endobj".
std::map<std::size_t, std::string_view> splitObjects(std::string_view pdf) {
    const std::size_t xref = leadingNumber(afterLast(pdf, "startxref\n"));
    std::string_view table = afterLast(textFrom(pdf, xref), "xref\n0 ");
    const std::size_t count = leadingNumber(table);
    table = textFrom(table, table.find('\n')).substr(1);

    std::map<std::size_t, std::size_t, std::greater<>> numberAt;
    for (std::size_t number = 1; number < count; ++number) {
        const std::size_t offset = leadingNumber(textFrom(table, number * xrefEntryLength));
        // Cairo's table also has entries for numbers that it reserved and never used.
        if (textFrom(pdf.substr(0, xref), offset).starts_with(fmt::format("{} 0 obj\n", number))) {
            numberAt[offset] = number;
        }
    }
    std::map<std::size_t, std::string_view> objects;
    std::size_t end = xref;
    for (const auto& [offset, number] : numberAt) {
        std::string_view object = pdf.substr(offset, end - offset);
        object.remove_prefix(object.find('\n') + 1);
        expect(object.ends_with(objectTail));
        object.remove_suffix(objectTail.size());
        objects[number] = object;
        end = offset;
    }
    return objects;
}

bool isPage(std::string_view object) {
    return object.starts_with("<< /Type /Page ") || object.starts_with("<< /Type /Page\n");
}

class Renumberer {
public:
    explicit Renumberer(std::string_view pdf) : objects_(splitObjects(pdf)) {
        numberFor(leadingNumber(afterLast(pdf, "/Root ")));
    }

    /// Relies on Cairo numbering the page objects in the order of the pages.
    void addLayers(std::span<const PageLayers> layers) {
        std::vector<std::string_view*> pages;
        for (auto& [number, object] : objects_) {
            if (isPage(object)) {
                pages.push_back(&object);
            }
        }
        // Cairo gives a document without pages a blank one.
        expect(pages.size() == std::max<std::size_t>(layers.size(), 1));
        for (std::size_t index = 0; index < layers.size(); ++index) {
            if (!layers[index].isEmpty()) {
                *pages[index] = withLayers(*pages[index], layers[index]);
            }
        }
    }

    Bytes write() {
        PdfFile file;
        // Renumbering an object appends those that it refers to.
        while (file.nextNumber() <= order_.size()) {
            const std::size_t old = order_[file.nextNumber() - 1];
            if (const auto layer = layers_.find(old); layer != layers_.end()) {
                addLayer(layer->second, file);
            } else {
                expect(objects_.contains(old));
                file.add(renumbered(objects_.at(old)));
            }
        }
        return file.finish();
    }

private:
    /// Returns a page object whose content is the lower layer, Cairo's stream and the upper layer.
    std::string_view withLayers(std::string_view page, const PageLayers& layers) {
        const std::string_view value = afterLast(page, "/Contents ");
        const std::string contents = fmt::format("{}{}", leadingNumber(value), referenceTail);
        expect(value.starts_with(contents));
        // Cairo leaves its coordinate system in force, so its stream is put between q and Q.
        const std::size_t under = reserveLayer(layers.under + "q\n");
        const std::size_t over = reserveLayer("\nQ\n" + layers.over);
        return editedPages_.emplace_back(
            fmt::format("{}[{} 0 R {} {} 0 R]{}", page.substr(0, page.size() - value.size()), under,
                        contents, over, value.substr(contents.size())));
    }

    /// Gives a layer a number above all of Cairo's.
    std::size_t reserveLayer(std::string content) {
        const std::size_t number = SIZE_MAX - layers_.size();
        layers_[number] = std::move(content);
        return number;
    }

    static void addLayer(const std::string& content, PdfFile& file) {
        Bytes data;
        appendDeflated(asBytes(content), data);
        file.addStream(fmt::format("<< /Length {} /Filter /FlateDecode >>", data.size()),
                       [&data](Bytes& out) { out.insert(out.end(), data.begin(), data.end()); });
    }

    std::size_t numberFor(std::size_t old) {
        const auto [entry, isNew] = numbers_.try_emplace(old, order_.size() + 1);
        if (isNew) {
            order_.push_back(old);
        }
        return entry->second;
    }

    /// Replaces the references in an object. They all come before its stream, and any text from a
    /// source file is inside the stream, where it cannot be mistaken for one.
    std::string renumbered(std::string_view object) {
        std::string_view head = object.substr(0, object.find("\nstream\n"));
        const std::string_view stream = object.substr(head.size());
        std::string out;
        for (std::size_t tail = head.find(referenceTail); tail != std::string_view::npos;
             tail = head.find(referenceTail)) {
            const std::size_t start = head.substr(0, tail).find_last_not_of(digits) + 1;
            out += head.substr(0, start);
            out += std::to_string(numberFor(leadingNumber(head.substr(start))));
            out += referenceTail;
            head.remove_prefix(tail + referenceTail.size());
        }
        out += head;
        out += stream;
        return out;
    }

    std::map<std::size_t, std::string_view> objects_;
    /// Owns the text of the page objects that have gained layers.
    std::list<std::string> editedPages_;
    /// Maps the number by which a page refers to a layer to that layer's operators.
    std::map<std::size_t, std::string> layers_;
    /// Maps old object numbers to new ones.
    std::map<std::size_t, std::size_t> numbers_;
    /// Lists the old object numbers in their new order.
    std::vector<std::size_t> order_;
};

} // namespace

std::optional<Bytes> canonicalPdf(std::string_view pdf, std::span<const PageLayers> pages) {
    try {
        Renumberer file(pdf);
        file.addLayers(pages);
        return file.write();
    } catch (const UnexpectedStructure&) {
        return std::nullopt;
    }
}

} // namespace relic
