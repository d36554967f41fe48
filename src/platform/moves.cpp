#include "platform/moves.hpp"

#include "core/messages/faults.hpp"
#include "platform/causes.hpp"
#include "platform/folders.hpp"

namespace gradex::platform {

void move_all_or_none(std::span<const Move> moves) {
    for (std::size_t done = 0; done < moves.size(); ++done) {
        const std::error_code error = move_file(moves[done].from, moves[done].to);
        if (!error) continue;
        const std::string name = moves[done].from.string();
        bool undone = true;
        while (done-- > 0) undone = !move_file(moves[done].to, moves[done].from) && undone;
        if (!undone)
            throw Breakdown(tr("cannot replace '{}': {}. Some earlier results could not be put back: run again", name,
                               cause_of(error)));
        throw Breakdown(
            tr("cannot replace '{}': {}. If it is open in Excel, Word or QGIS, close it and run again; the earlier "
               "results are as they were",
               name, cause_of(error)));
    }
}

} // namespace gradex::platform
