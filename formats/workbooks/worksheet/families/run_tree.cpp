#include "formats/workbooks/worksheet/families/run_tree.h"

#include <algorithm>
#include <utility>

namespace relic::worksheet {
namespace {

enum Type : std::uint16_t {
    BeginGroup = 0x0106,
    EndGroup = 0x0107,
    RunLength = 0x0800,
    RunData = 0x0801,
    DefineId = 0x0802,
    UseId = 0x0803,
};

} // namespace

void RunTree::read(const Record& record) {
    Reader data = record.reader();
    switch (record.type) {
    case BeginGroup:
        open_.push_back(open_.empty() ? 0 : last_);
        break;
    case EndGroup:
        if (!open_.empty()) {
            open_.pop_back();
        }
        break;
    case RunLength:
        runs_.push_back({data.remaining() >= 4 ? data.u32le() : data.u16le()});
        last_ = runs_.size() - 1;
        if (nextId_ != 0) {
            shared_[std::exchange(nextId_, 0)] = last_;
        }
        append(last_);
        break;
    case RunData:
        runs_[last_].data = record.data;
        break;
    case DefineId:
        nextId_ = data.u16le();
        break;
    case UseId:
        if (const auto found = shared_.find(data.u16le()); found != shared_.end()) {
            append(found->second);
        }
        break;
    default:
        break;
    }
}

ByteView RunTree::at(std::initializer_list<std::uint32_t> position) const {
    const Run* run = &runs_.front();
    for (const std::uint64_t index : position) {
        const auto found = std::ranges::upper_bound(run->children, index, {}, &Child::end);
        if (found == run->children.end()) {
            return {};
        }
        run = &runs_[found->run];
    }
    return run->data;
}

void RunTree::append(std::size_t run) {
    if (!open_.empty()) {
        std::vector<Child>& siblings = runs_[open_.back()].children;
        siblings.push_back({(siblings.empty() ? 0 : siblings.back().end) + runs_[run].length, run});
    }
}

} // namespace relic::worksheet
