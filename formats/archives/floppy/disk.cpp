#include "formats/archives/floppy/disk.h"

#include <fmt/core.h>

namespace relic::floppy {
namespace {

constexpr unsigned sectorNumbers = 256;

std::string_view describe(Fault fault) {
    switch (fault) {
    case Fault::Ambiguous:
        return "is there twice, with different bytes";
    case Fault::DataError:
        return "was read with a data error";
    case Fault::Corrupt:
        return "fails its CRC";
    case Fault::Misplaced:
        return "has the id of another cylinder";
    case Fault::Skipped:
        return "was not copied";
    case Fault::Unreadable:
        return "is unreadable";
    case Fault::None:
    case Fault::Missing:
        break;
    }
    return "is missing";
}

/// A drive of 80 tracks finds cylinder n of a disk of 40 at position 2n, and may pick it up from
/// the positions on either side too.
void undoDoubleStepping(std::vector<Sector>& sectors) {
    const auto isDoubled = [](const Sector& sector) {
        return std::abs(2 * sector.idCylinder - sector.cylinder) <= 1;
    };
    const auto isInPlace = [](const Sector& sector) {
        return sector.idCylinder == sector.cylinder;
    };
    const auto doubled = std::ranges::count_if(sectors, isDoubled);
    if (doubled <= std::ranges::count_if(sectors, isInPlace) ||
        2 * doubled <= std::ssize(sectors)) {
        return;
    }
    for (Sector& sector : sectors) {
        sector.cylinder =
            isDoubled(sector) ? sector.idCylinder : static_cast<std::uint8_t>(sector.cylinder / 2);
    }
}

std::size_t usualSizeOf(const std::vector<Sector>& sectors) {
    std::map<std::size_t, std::size_t> counts{{0, 0}};
    for (const Sector& sector : sectors) {
        ++counts[sector.bytes.size()];
    }
    return std::ranges::max_element(counts, {}, [](const auto& size) { return size.second; })
        ->first;
}

/// Archivists read a few cylinders past the last of the disk, which hold scraps if anything.
unsigned nominalCylinders(unsigned cylinders) {
    constexpr unsigned mostExtra = 6;
    for (const unsigned nominal : {40U, 80U}) {
        if (cylinders > nominal && cylinders <= nominal + mostExtra) {
            return nominal;
        }
    }
    return cylinders;
}

} // namespace

void FlatImage::add(const Slot& slot) {
    ends_.push_back(size() + slot.size);
    slots_.push_back(slot);
}

Bytes FlatImage::read(std::uint64_t offset, std::size_t count) const {
    Bytes bytes(available(offset, count));
    auto index = static_cast<std::size_t>(std::ranges::upper_bound(ends_, offset) - ends_.begin());
    for (std::size_t done = 0; done < bytes.size(); ++index) {
        const std::size_t left = ends_[index] - offset - done;
        const std::size_t taken = std::min(left, bytes.size() - done);
        if (const Sector* sector = slots_[index].sector) {
            std::ranges::copy(ByteView(sector->bytes).last(left).first(taken), &bytes[done]);
        }
        done += taken;
    }
    return bytes;
}

fat::BadSectors FlatImage::badSectors() const {
    fat::BadSectors bad;
    std::uint64_t offset = 0;
    for (const Slot& slot : slots_) {
        if (slot.fault != Fault::None) {
            bad.add(offset, slot.size,
                    fmt::format("cylinder {}, head {}, sector {} {}", slot.cylinder, slot.head,
                                slot.number, describe(slot.fault)));
        }
        offset += slot.size;
    }
    return bad;
}

Disk::Disk(std::vector<Sector> sectors) : sectorSize_(usualSizeOf(sectors)) {
    undoDoubleStepping(sectors);
    const auto isInPlace = [](const Sector& sector) {
        return sector.idCylinder == sector.cylinder;
    };
    hasTrueIds_ = 2 * std::ranges::count_if(sectors, isInPlace) > std::ssize(sectors);
    for (Sector& sector : sectors) {
        place(std::move(sector));
    }
    numbering_ = {numberingOf(0), numberingOf(1)};
}

void Disk::place(Sector sector) {
    if (hasTrueIds_ && sector.idCylinder != sector.cylinder) {
        sector.fault = std::max(sector.fault, Fault::Misplaced);
    }
    cylinders_ = std::max(cylinders_, sector.cylinder + 1U);
    const auto [found, isNew] = tracks_[{sector.cylinder, sector.head}].try_emplace(sector.number);
    Sector& kept = found->second;
    const auto rankOf = [this](const Sector& copy) {
        return std::pair(copy.bytes.size() != sectorSize_,
                         copy.fault == Fault::Ambiguous ? Fault::None : copy.fault);
    };
    if (isNew || rankOf(sector) < rankOf(kept)) {
        kept = std::move(sector);
    } else if (rankOf(sector) == rankOf(kept) && kept.fault == Fault::None &&
               sector.bytes != kept.bytes) {
        kept.fault = Fault::Ambiguous;
    }
}

Disk::Numbering Disk::numberingOf(unsigned head) const {
    std::array<unsigned, sectorNumbers> counts{};
    for (unsigned cylinder = 0; cylinder < cylinders_; ++cylinder) {
        for (const auto& [number, sector] : trackAt(cylinder, head)) {
            counts[number] += sector.bytes.size() == sectorSize_ ? 1U : 0U;
        }
    }
    // The longest run of usual numbers is taken, as copy protection adds numbers far from them.
    const unsigned most = std::ranges::max(counts);
    Numbering best;
    Numbering run;
    for (unsigned number = 0; number < sectorNumbers; ++number) {
        run.count = 2 * counts[number] > most ? run.count + 1 : 0;
        run.first = number + 1 - run.count;
        best = run.count > best.count ? run : best;
    }
    // A drive may miss a sector on most tracks, above all the first, which follows the index hole.
    const auto hasFirst = [](const auto& track) { return track.second.contains(1); };
    if (best.first > 1 && best.first <= best.count &&
        (counts[1] > 0 || (best.first == 2 && std::ranges::any_of(tracks_, hasFirst)))) {
        best = {1, best.first + best.count - 1};
    }
    // A side with only a few tracks is the blank side of the disk.
    return head == 0 || 4 * most > cylinders_ ? best : Numbering{.first = best.first};
}

const Disk::Track& Disk::trackAt(unsigned cylinder, unsigned head) const {
    static const Track none;
    const auto found = tracks_.find({cylinder, head});
    return found == tracks_.end() ? none : found->second;
}

Geometry Disk::geometry() const {
    return {nominalCylinders(cylinders_), numbering_[1].count > 0 ? 2U : 1U, numbering_[0].count};
}

FlatImage Disk::imageWith(const Geometry& geometry) const {
    FlatImage image;
    for (unsigned index = 0; index < geometry.cylinders * geometry.heads; ++index) {
        const unsigned cylinder = index / geometry.heads;
        const unsigned head = index % geometry.heads;
        const Track& track = trackAt(cylinder, head);
        // DOS counts from 1, even if a drive has missed that sector on most tracks.
        const Numbering& usual = numbering_[head];
        const bool startsAtOne =
            usual.first <= geometry.sectorsPerTrack && usual.count != geometry.sectorsPerTrack;
        const unsigned first = startsAtOne ? 1 : usual.first;
        for (unsigned number = first; number < first + geometry.sectorsPerTrack; ++number) {
            FlatImage::Slot slot{cylinder, head, number, sectorSize_};
            if (const auto found = track.find(number);
                found != track.end() && found->second.bytes.size() == sectorSize_) {
                slot.sector = &found->second;
                slot.fault = slot.sector->fault;
            }
            image.add(slot);
        }
    }
    return image;
}

FlatImage Disk::wholeImage() const {
    FlatImage image;
    const auto hasUsualSize = [this](const auto& entry) {
        return entry.second.bytes.size() == sectorSize_;
    };
    for (unsigned index = 0; index < 2 * cylinders_; ++index) {
        const unsigned cylinder = index / 2;
        const unsigned head = index % 2;
        const Track& track = trackAt(cylinder, head);
        const Numbering& usual = numbering_[head];
        const bool isUsual = cylinder < nominalCylinders(cylinders_) &&
                             (track.empty() || std::ranges::any_of(track, hasUsualSize));
        for (unsigned number = 0; number < sectorNumbers; ++number) {
            if (const auto found = track.find(number); found != track.end()) {
                const Sector& sector = found->second;
                image.add({cylinder, head, number, sector.bytes.size(), sector.fault, &sector});
            } else if (isUsual && number >= usual.first && number < usual.first + usual.count) {
                image.add({cylinder, head, number, sectorSize_});
            }
        }
    }
    return image;
}

} // namespace relic::floppy
