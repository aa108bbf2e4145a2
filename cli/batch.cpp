#include "cli/batch.h"

#include "base/unicode.h"

#include <fmt/core.h>

#include <thread>

namespace relic {
namespace {

constexpr std::size_t barWidth = 30;
constexpr std::chrono::milliseconds redrawInterval{100};

// Archives that each hold many copies of the next would otherwise take for ever.
constexpr std::uint64_t mostUnpackedOfAny = std::uint64_t{16} << 30;
constexpr std::uint64_t mostUnpackedForEachByte = 100;
constexpr std::uint64_t leastCost = 512 << 10;

/// How many bytes it takes unpacking to read all of an archive, up to an amount that no limit
/// reaches.
std::uint64_t costOf(const ListedArchive& archive) {
    std::uint64_t total = archive.facts().size;
    for (const Member& member : archive.index().members()) {
        total = std::min(total + (member.data.packing ? member.size : 0), UINT64_MAX >> 8);
    }
    return std::max(total, leastCost);
}

std::uint64_t outermostSizeOf(const SourceEntry& entry) {
    return entry.member() != nullptr ? outermostSizeOf(entry.member()->archive)
                                     : static_cast<std::uint64_t>(entry.status.st_size);
}

/// The path of the real file that an input is, or is within.
std::string realPathOf(const Input& input) {
    return realLocationOf(*input.entry.location).path();
}

} // namespace

Batch::Batch(std::vector<Input> inputs, BatchOptions options)
    : options_(std::move(options)), hasBar_(!options_.quiet && isatty(STDERR_FILENO) == 1),
      waiting_(std::make_move_iterator(inputs.begin()), std::make_move_iterator(inputs.end())) {}

ExitCode Batch::run(unsigned threads, const std::function<void()>& threadBody) {
    {
        std::vector<std::jthread> running(threads);
        for (std::jthread& thread : running) {
            thread = std::jthread(threadBody);
        }
    }
    summarise();
    return failures_.empty() ? Success : Failed;
}

void Batch::note(const Input& input, const std::string& message) {
    const std::scoped_lock lock(mutex_);
    if (!options_.quiet) {
        eraseBar();
        log_.write(fmt::format("{}: {}", input.path().native(), message));
    }
}

std::string Batch::failures() const {
    std::string lines;
    for (const auto& [path, cause] : failures_) {
        lines += fmt::format("{}: {}\n", printable(path), printable(cause));
    }
    return lines;
}

void Batch::work(Tree& tree, const FileHandler& handle) {
    std::unique_lock lock(mutex_);
    while (true) {
        // An archive that another thread has open may yet bring more.
        changed_.wait(lock, [this] { return !waiting_.empty() || active_ == 0; });
        if (waiting_.empty()) {
            return;
        }
        const Input input = std::move(waiting_.front());
        waiting_.pop_front();
        ++active_;
        drawBar();
        lock.unlock();
        try {
            process(input, tree, handle);
            lock.lock();
        } catch (const std::exception& error) {
            lock.lock();
            failures_.emplace(options_.listsFailures ? input.path() : input.relative, error.what());
        }
        --active_;
        ++finished_;
        changed_.notify_all();
    }
}

void Batch::process(const Input& input, Tree& tree, const FileHandler& handle) {
    OpenedInput opened = openForBatch(tree, input, options_.outputs, options_.format);
    if (opened.format == nullptr && input.wasNamed && options_.takesNamedText) {
        takeIfText(tree, opened, options_.outputs);
    }
    if (const Status doubts = doubtsAbout(opened.source.entry); !doubts.isOk()) {
        note(input, doubts.describe());
    }
    bool hasOutputs = !opened.siblings.outputs.empty();
    bool hasWorked = hasOutputs && handle(input, opened);
    // A workbook and its parts count as one file.
    for (const Input& part : partsOf(input, opened, tree)) {
        const OpenedInput openedPart = openForBatch(tree, part, options_.outputs);
        if (!openedPart.siblings.outputs.empty()) {
            hasOutputs = true;
            hasWorked = handle(part, openedPart) || hasWorked;
        }
    }
    if (opened.siblings.hasFolder) {
        addMembers(input, opened, tree);
    } else if (!hasOutputs && input.wasNamed) {
        throw std::runtime_error(whyNoOutputs(opened, options_.outputs));
    }
    const std::scoped_lock lock(mutex_);
    if (hasOutputs) {
        ++(hasWorked ? succeeded_ : skipped_);
    } else if (!opened.siblings.hasFolder) {
        ++passedOver_;
    }
}

std::vector<Input> Batch::partsOf(const Input& workbook, const OpenedInput& opened,
                                  Tree& tree) const {
    if (!options_.takesParts || !opened.siblings.mayHaveParts) {
        return {};
    }
    const LocationPtr location = partsFolderOf(opened.source.entry).location;
    std::vector<Input> parts =
        membersOf(workbook, waitFor(tree.sources().openPinnedFolder(location, {})));
    std::erase_if(parts, [](const Input& part) { return asPart(part.entry) == nullptr; });
    return parts;
}

// An archive's members come next, so that its files are soon let go.
void Batch::addMembers(const Input& archive, const OpenedInput& opened, Tree& tree) {
    const LocationPtr location = topFolderOf(opened.source.entry).location;
    const Folder top = waitFor(tree.sources().openPinnedFolder(location, {}));
    std::vector<Input> members = membersOf(archive, top);
    const Status& status = top.archive()->status();
    if (!status.isOk() && !status.isDamaged()) {
        note(archive, status.describe());
    }
    const std::uint64_t cost = costOf(*top.archive());
    const std::uint64_t limit =
        mostUnpackedOfAny + mostUnpackedForEachByte * outermostSizeOf(opened.source.entry);
    const std::string outermost = realPathOf(archive);
    const std::scoped_lock lock(mutex_);
    unpacked_[outermost] += cost;
    if (unpacked_[outermost] > limit) {
        std::erase_if(waiting_, [&](const Input& other) {
            return other.entry.member() != nullptr && realPathOf(other) == outermost;
        });
        throw std::runtime_error(
            fmt::format("the archives within {} unpack to more than the limit of {} GiB", outermost,
                        limit >> 30));
    }
    waiting_.insert(waiting_.begin(), std::make_move_iterator(members.begin()),
                    std::make_move_iterator(members.end()));
    if (status.isDamaged()) {
        throw std::runtime_error(status.describe());
    }
}

void Batch::drawBar() {
    const auto now = std::chrono::steady_clock::now();
    if (!hasBar_ || now < nextDrawing_) {
        return;
    }
    nextDrawing_ = now + redrawInterval;
    const std::size_t total = finished_ + active_ + waiting_.size();
    const std::string filled(barWidth * finished_ / total, '#');
    const std::string failed =
        failures_.empty() ? "" : fmt::format(", {} failed", failures_.size());
    fmt::print(stderr, "\r[{:.<{}}] {}/{}{}\x1B[K", filled, barWidth, finished_, total, failed);
}

void Batch::eraseBar() {
    if (hasBar_) {
        fmt::print(stderr, "\r\x1B[K");
        nextDrawing_ = {};
    }
}

void Batch::summarise() {
    eraseBar();
    if (!options_.listsFailures) {
        return;
    }
    for (const auto& [path, cause] : failures_) {
        log_.write(fmt::format("{}: {}", path, cause));
    }
    if (!options_.quiet && !options_.verb.empty()) {
        const std::string others =
            passedOver_ == 0 ? ""
                             : fmt::format(", {} passed over as other kinds of file", passedOver_);
        const std::string done = skipped_ == 0 ? "" : fmt::format(", {} already there", skipped_);
        log_.write(fmt::format("{} {}, {} failed{}{}", succeeded_, options_.verb, failures_.size(),
                               done, others));
    }
}

} // namespace relic
