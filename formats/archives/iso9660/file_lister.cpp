#include "formats/archives/iso9660/file_lister.h"

#include "formats/archives/iso9660/iso9660.h"

namespace relic::iso9660 {
namespace {

/// All interleaved files together may have this many pieces.
constexpr std::uint64_t mostUnits = 4'000'000;

constexpr std::size_t mostHeldLinks = 50'000;

/// A zisofs file that expands to nothing holds no more than a header and a pointer.
constexpr std::uint64_t emptyZisofsSize = 20;

} // namespace

void FileLister::take(Record record) {
    if (file_ && file_->record.header.path != record.header.path) {
        endFile();
    }
    const bool isLast = (record.flags & HasMoreExtents) == 0;
    if (file_) {
        appendRuns(record);
    } else {
        file_ = File{std::move(record), {}};
        appendRuns(file_->record);
    }
    if (!isLast) {
        return;
    }
    const Record& first = file_->record;
    const bool isLinked = first.linkCount > 1 && first.size > 0;
    if (isLinked && first.expandedSize) {
        expandedSizes_[first.block] = *first.expandedSize;
    }
    if (isLinked && !first.expandedSize && links_.size() < mostHeldLinks) {
        links_.push_back(std::move(*file_));
    } else {
        add(*file_);
    }
    file_.reset();
}

void FileLister::endFile() {
    if (file_) {
        sink_.add(file_->record.header, Problem{"the record of its last extent is missing"});
        file_.reset();
    }
}

void FileLister::endDisc() {
    for (File& link : links_) {
        add(link);
    }
    links_.clear();
}

void FileLister::add(File& file) {
    Record& record = file.record;
    if (const auto found = expandedSizes_.find(record.block);
        found != expandedSizes_.end() && record.size > 0 && !record.expandedSize) {
        record.expandedSize = found->second;
    }
    MemberContent content = contentOf(file);
    sink_.add(record.header, std::move(content));
}

void FileLister::appendRuns(const Record& record) {
    if (volume_.numberInSet && record.volume != 0 && record.volume != *volume_.numberInSet) {
        file_->record.unreadable = "it lies on another disc of the set";
    }
    if (record.unitBlocks == 0 || record.gapBlocks == 0) {
        appendExtent(file_->runs, {volume_.offsetOf(record), record.size});
        return;
    }
    const std::uint64_t blockSize = volume_.dialect.blockSize;
    const std::uint64_t unit = record.unitBlocks * blockSize;
    const std::uint64_t step = unit + record.gapBlocks * blockSize;
    // An extended attribute record takes the first unit.
    std::uint64_t offset = record.block * blockSize + (record.attributeBlocks != 0 ? step : 0);
    for (std::uint64_t left = record.size; left > 0; offset += step) {
        if (++units_ > mostUnits) {
            file_->record.unreadable = "the disc's interleaved files have too many pieces";
            return;
        }
        const std::uint64_t size = offset < discSize_ ? std::min(left, unit) : left;
        appendExtent(file_->runs, {offset, size});
        left -= size;
    }
}

MemberContent FileLister::contentOf(File& file) {
    Record& record = file.record;
    MemberHeader& header = record.header;
    if (header.kind != MemberKind::File || (file.runs.empty() && !record.expandedSize)) {
        return {};
    }
    header.size = record.expandedSize ? *record.expandedSize : totalSize(file.runs);
    if (record.unreadable != nullptr) {
        return Problem{record.unreadable};
    }
    if ((record.xaAttributes & XaAudio) != 0) {
        return Problem{"it stands for an audio track, which is not read"};
    }
    // Only its sectors tell which form an interleaved file has, and only a raw image has them.
    if ((record.xaAttributes & (XaForm2 | XaInterleaved)) == XaForm2) {
        return Problem{form2Cause};
    }
    if ((record.xaAttributes & XaInterleaved) != 0 && !layout_.isRaw()) {
        header.warnings.push_back({"it may have form 2 sectors, which this image cannot hold"});
    }
    const auto isThere = [this](const Extent& run) { return run.liesWithin(discSize_); };
    if (!std::ranges::all_of(file.runs, isThere)) {
        sink_.markDamaged({"it is cut off before the end of its files"});
        return Problem{"it is cut off"};
    }
    return record.expandedSize ? compressedContentOf(file) : storedContentOf(file);
}

MemberContent FileLister::compressedContentOf(const File& file) const {
    if (file.record.expandedSize == 0U && totalSize(file.runs) <= emptyZisofsSize) {
        return {};
    }
    if (file.runs.size() != 1 || file.record.expandedSize == 0U) {
        return Problem{"its compressed data is invalid, or not in one piece"};
    }
    return packingOf(layout_, file.runs.front(), file.record.expandedSize);
}

MemberContent FileLister::storedContentOf(File& file) const {
    if (!layout_.isRaw()) {
        return std::move(file.runs);
    }
    if (file.runs.size() == 1 && file.runs.front().offset % sectorSize == 0) {
        return packingOf(layout_, file.runs.front(), std::nullopt);
    }
    file.record.header.warnings.push_back({"its sectors are not checked"});
    Extents extents;
    for (const Extent& run : file.runs) {
        for (const Extent& extent : layout_.extentsOf(run.offset, run.size)) {
            extents.push_back(extent);
        }
    }
    return extents;
}

} // namespace relic::iso9660
