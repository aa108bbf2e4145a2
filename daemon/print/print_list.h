// The sources of a print job travel to a worker in one file: for each, a byte that says whether it
// has a companion, and then its name, its bytes, its companion's and its damage, each after its
// length.

#pragma once

#include "daemon/worker/worker.h"

namespace relic {

struct PrintSource {
    int file = -1;
    SharedFd companion;
    /// See RenderJob::sourceDamage.
    std::optional<Problem> damage;
};

class PrintList {
public:
    /// Renders the source once on its own, so that a bad one cannot spoil the job, and returns its
    /// warnings. Throws the cause if it fails, or is damaged and `salvage` is not set.
    std::vector<std::string> add(const std::string& name, const PrintSource& source, Worker& worker,
                                 const RenderOptions& options, bool salvage);

    bool isEmpty() const { return size_ == 0; }

    /// Has a worker make one PDF of all that was added.
    Content finish(Worker& worker, const RenderOptions& options, const PrintLayout& layout);

private:
    Fd file_;
    std::uint64_t size_ = 0;
};

/// Lays out the documents of a finished PrintList. Only a sandboxed worker may call it.
Bytes printList(ByteView list, const RenderOptions& options, const PrintLayout& layout);

} // namespace relic
