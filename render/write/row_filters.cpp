#include "render/write/row_filters.h"

#include <algorithm>
#include <array>

// The compiler turns these loops into vector code. On x86-64 it makes a version for AVX2 as well,
// and the loader picks one; arm64 always has NEON. The loader picks too early for the sanitizers.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define RELIC_VECTOR_CLONES [[gnu::target_clones("avx2", "default")]]
#else
#define RELIC_VECTOR_CLONES
#endif

namespace relic {
namespace {

constexpr std::size_t sampleSize = 192;
constexpr std::size_t sampleSpacing = 8 * sampleSize;

inline std::uint8_t difference(std::uint8_t a, std::uint8_t b) {
    return static_cast<std::uint8_t>(std::max(a, b) - std::min(a, b));
}

/// The Paeth predictor is computed in bytes, so that a vector holds twice as many samples. Where
/// `corner` does not lie between the other two it cannot be the nearest.
inline std::uint8_t paeth(std::uint8_t left, std::uint8_t up, std::uint8_t corner) {
    const std::uint8_t toLeft = difference(up, corner);
    const std::uint8_t toUp = difference(left, corner);
    const std::uint8_t toCorner = (left < corner) == (up < corner) ? 255 : difference(toLeft, toUp);
    const std::uint8_t nearer = toLeft <= toUp ? left : up;
    return std::min(toLeft, toUp) <= toCorner ? nearer : corner;
}

/// Filters `size` bytes. Both `row` and `above` must have a readable pixel before them.
RELIC_VECTOR_CLONES void filterInner(RowFilter filter, const std::uint8_t* __restrict row,
                                     const std::uint8_t* __restrict above, std::size_t size,
                                     std::size_t step, std::uint8_t* __restrict out) {
    const std::uint8_t* left = row - step;
    const std::uint8_t* corner = above - step;
    if (filter == RowFilter::Paeth) {
        for (std::size_t x = 0; x < size; ++x) {
            out[x] = static_cast<std::uint8_t>(row[x] - paeth(left[x], above[x], corner[x]));
        }
    } else if (filter == RowFilter::Average) {
        for (std::size_t x = 0; x < size; ++x) {
            out[x] = static_cast<std::uint8_t>(row[x] - ((left[x] + above[x]) >> 1));
        }
    } else {
        const std::uint8_t* before = filter == RowFilter::Sub ? left : above;
        for (std::size_t x = 0; x < size; ++x) {
            out[x] = static_cast<std::uint8_t>(row[x] - before[x]);
        }
    }
}

RELIC_VECTOR_CLONES unsigned magnitude(const std::uint8_t* differences, std::size_t size) {
    unsigned sum = 0;
    for (std::size_t x = 0; x < size; ++x) {
        sum += std::min(differences[x], static_cast<std::uint8_t>(-differences[x]));
    }
    return sum;
}

} // namespace

void applyFilter(RowFilter filter, ByteView row, ByteView above, std::size_t step,
                 std::uint8_t* out) {
    if (filter == RowFilter::None) {
        std::ranges::copy(row, out);
        return;
    }
    // PNG takes the samples to the left of the first pixel to be zero.
    for (std::size_t x = 0; x < step; ++x) {
        const int predicted = filter == RowFilter::Average ? above[x] >> 1 : above[x];
        out[x] = static_cast<std::uint8_t>(row[x] - (filter == RowFilter::Sub ? 0 : predicted));
    }
    filterInner(filter, row.data() + step, above.data() + step, row.size() - step, step,
                out + step);
}

RowFilter chooseFilter(ByteView row, ByteView above, std::size_t step) {
    const auto cost = [&](RowFilter filter) {
        std::array<std::uint8_t, sampleSize> differences;
        std::uint64_t sum = 0;
        for (std::size_t at = step; at < row.size();
             at += row.size() > 2 * sampleSpacing ? sampleSpacing : sampleSize) {
            const std::size_t size = std::min(sampleSize, row.size() - at);
            filterInner(filter, &row[at], &above[at], size, step, differences.data());
            sum += magnitude(differences.data(), size);
        }
        return sum;
    };
    constexpr std::array filters{RowFilter::Paeth, RowFilter::Up, RowFilter::Sub,
                                 RowFilter::Average};
    std::array<std::uint64_t, filters.size()> costs{};
    std::ranges::transform(filters, costs.begin(), cost);
    return filters[static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin())];
}

} // namespace relic
