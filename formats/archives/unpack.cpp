#include "formats/archives/unpack.h"

#include "base/unicode.h"
#include "formats/archives/compression.h"
#include "formats/archives/member_tree.h"
#include "formats/registry.h"
#include "formats/text/charset.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <climits>
#include <utility>

namespace relic {
namespace {

constexpr const char* noticeName = "DAMAGED-ARCHIVE.txt";

class BundleWriter : public MemberSink {
public:
    BundleWriter(std::string codePage, const WriteBytes& write)
        : codePage_(std::move(codePage)), write_(write) {}

    void expect(std::uint64_t members, std::uint64_t bytes) override {
        if (members > mostMembers || tree_.members().size() > mostMembers + 1 - members) {
            throw FormatError(
                Problem{fmt::format("it has more than the limit of {} members", mostMembers)});
        }
        if (bytes > mostUnpackedBytes - written_) {
            throw FormatError(Problem{fmt::format("it unpacks to more than the limit of {} MiB",
                                                  mostUnpackedBytes >> 20)});
        }
    }

    const std::string& codePage() const override { return codePage_; }

    void begin(const MemberHeader& header) override {
        expect(1, 0);
        start(header);
        expect(0, header.size.value_or(0));
    }

    void write(ByteView bytes) override {
        expect(0, bytes.size());
        append(bytes);
    }

    void end(const std::string& fault) override {
        Member& member = *std::exchange(open_, nullptr);
        if (!fault.empty() && member.id != 0) {
            member.status = Status::damaged(printable(fault));
            member.kind = member.kind == MemberKind::Folder ? member.kind : MemberKind::File;
            // A program that finds a size of 0 may never open the file, and so never see the error.
            member.size = std::clamp<std::uint64_t>(statedSize_, 1, mostUnpackedBytes);
        } else if (written_ > start_) {
            member.offset = start_;
            member.size = written_ - start_;
            member.format = identifyWithin(head_);
        }
    }

    Unpacked finish(Report report) {
        if (const std::optional<Problem>& damage = report.damage()) {
            if (open_ != nullptr) {
                end(damage->cause);
            }
            start({.path = noticeName});
            append(asBytes(
                fmt::format("This archive is damaged: {}. Only what could be recovered is shown.\n",
                            damage->describe())));
            end("");
        }
        tree_.top().status = report.status();
        write_(encodeIndex(tree_.members(), written_));
        return {tree_.members(), std::move(report)};
    }

private:
    std::string decode(const std::string& bytes, bool isInCodePage) const {
        const std::string_view text = std::string_view(bytes).substr(0, PATH_MAX - 1);
        const bool isAscii =
            std::ranges::all_of(asBytes(text), [](std::uint8_t byte) { return byte < 0x80; });
        return isAscii || (!isInCodePage && toUtf8(fromUtf8(text)) == text)
                   ? sanitizeText(text)
                   : toUtf8(decodeText(asBytes(text), codePage_));
    }

    void start(const MemberHeader& header) {
        const std::string target = decode(header.target, header.isInCodePage);
        const Member* linked = header.kind == MemberKind::HardLink ? tree_.fileAt(target) : nullptr;
        Member content = linked != nullptr ? *linked : Member{.kind = header.kind};
        if (content.kind == MemberKind::HardLink) {
            content = {.kind = MemberKind::File,
                       .size = 1,
                       .status = Status::damaged("it links to a member that is not there")};
        } else if (header.kind == MemberKind::Symlink) {
            content.target = target.empty() ? "." : target.substr(0, PATH_MAX - 1);
        }
        open_ = &tree_.add(decode(header.path, header.isInCodePage), content.kind);
        open_->offset = content.offset;
        open_->size = content.size;
        open_->format = content.format;
        open_->target = content.target;
        open_->status = content.status.isDamaged() ? content.status : open_->status;
        open_->modified = header.modified;
        open_->isLocalTime = header.isLocalTime;
        statedSize_ = header.size.value_or(0);
        start_ = written_;
        head_.clear();
    }

    void append(ByteView bytes) {
        if (open_->kind == MemberKind::File) {
            const ByteView more =
                bytes.first(std::min(bytes.size(), compressedHeadSize - head_.size()));
            head_.insert(head_.end(), more.begin(), more.end());
            write_(bytes);
            written_ += bytes.size();
        }
    }

    std::string codePage_;
    const WriteBytes& write_;
    MemberTree tree_;
    std::uint64_t written_ = 0;

    // These describe the member that is being written. Its head is enough to tell its format.
    Member* open_ = nullptr;
    std::uint64_t start_ = 0;
    std::uint64_t statedSize_ = 0;
    Bytes head_;
};

void readMembers(ByteView archive, MemberSink& sink, Report& report) {
    if (archive.size() > largestArchive) {
        throw FormatError(
            Problem{fmt::format("it is over the limit of {} MiB", largestArchive >> 20)});
    }
    const Format* format = identifyWithin(archive);
    if (format == nullptr || format->unpack == nullptr) {
        throw FormatError("it is no archive of a known kind", 0);
    }
    if (!isCompressed(archive)) {
        format->unpack(archive, sink);
    } else if (format->unpackStream != nullptr) {
        const ByteStream stream = decompressing(archive);
        format->unpackStream(stream, sink);
        // The checksum comes after the padding that ends the archive.
        for (std::uint64_t left = mostUnpackedBytes >> 4; left > 0;) {
            const std::size_t size = stream().size();
            left = size == 0 ? 0 : left - std::min<std::uint64_t>(left, size);
        }
    } else {
        const Bytes plain = decompress(archive, largestArchive / 2 + 1, report);
        if (plain.size() > largestArchive / 2) {
            throw FormatError(Problem{
                fmt::format("it expands to more than the limit of {} MiB", largestArchive >> 21)});
        }
        format->unpack(plain, sink);
    }
}

} // namespace

std::int64_t dosTime(std::uint16_t date, std::uint16_t time) {
    using namespace std::chrono;
    const sys_days day =
        year(1980 + (date >> 9)) / std::clamp(date >> 5 & 15, 1, 12) / std::max(date & 31, 1);
    const seconds since = day.time_since_epoch() + hours(time >> 11) + minutes(time >> 5 & 63) +
                          seconds(2 * (time & 31));
    return since.count();
}

Unpacked unpack(ByteView archive, const std::string& codePage, const WriteBytes& write) {
    BundleWriter writer(codePage, write);
    Report report;
    try {
        readMembers(archive, writer, report);
    } catch (const FormatError& error) {
        report.markDamaged(error.problem());
    }
    return writer.finish(std::move(report));
}

Unpacked refuseToUnpack(const std::string& cause, const WriteBytes& write) {
    Report report;
    report.markDamaged({cause});
    return BundleWriter("", write).finish(std::move(report));
}

std::string nestedTooDeep() {
    return fmt::format("archives are nested past the limit of {}", deepestNesting);
}

} // namespace relic
