// Sites and roads: ground that is cut and filled to a level or a grade, with banks that slope to the land around it.
#pragma once

#include "models/features/edited_field.hpp"

namespace brownian {

/// The field must have the channel `landUse`. Neither dams a river or leaves a new hollow.
void gradeSite(const Feature& site, EditedField& land, Notes& notes);
void gradeRoad(const Feature& road, EditedField& land, Notes& notes);

}  // namespace brownian
