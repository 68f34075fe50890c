#pragma once

#include "ui/state/session.hpp"

namespace brownian::test {

/// Runs frames until there is no more work.
inline void settle(ui::Session& session) {
  do {
    session.update(0.1);
    session.confirm();
  } while (session.busy());
}

}  // namespace brownian::test
