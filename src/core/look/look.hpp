// How a result is drawn. scene/look.cpp declares the parameters; those that a kind of result lacks keep the values
// here.
#pragma once

#include <optional>
#include <string>

#include "core/look/palette.hpp"

namespace brownian {

enum class FieldView { Landscape, Map };
enum class FieldExtent { Endless, Region };
/// Those before Palette go by the land's own range of heights, and those after it by a climate.
enum class Biome {
  Alpine,
  Highland,
  Tropical,
  Desert,
  Arctic,
  Volcanic,
  Palette,
  Climate,
  Temperate,
  Grassland,
  Ice,
  Barren
};
enum class ColourBy { Age, Depth, Branch, Subtree, Hits };
enum class ParticleStyle { Particles, Branches };
/// In a file.
enum class ClusterShape { Points, Graph, Branches, Outline, Plot };
enum class Material { Satin, Matte, Metal, Ice };
/// What a discharge is drawn in.
enum class Medium { None, Air, Wood, Acrylic };

struct Look {
  std::string palette;  ///< as Palette::parse takes it
  double cycle = 0;
  std::string background;  ///< as parseBackground takes it
  bool colourBar = false;

  // Height fields.
  FieldView view = FieldView::Map;
  FieldExtent extent = FieldExtent::Region;
  Biome biome = Biome::Palette;
  std::optional<double> seaLevel;
  bool flatSea = false;
  double snowLine = 0;
  std::optional<double> temperature;
  std::optional<double> rain;
  double rainFrom = 0;
  std::optional<double> treeLine;
  std::optional<double> snowAltitude;
  double plants = 0;
  double exaggeration = 1;
  double hillshade = 0;

  // Particle sets.
  ColourBy colourBy = ColourBy::Age;
  std::optional<ParticleStyle> style;
  double thickness = 1;
  double cut = 1;
  Material material = Material::Satin;
  bool floor = false;
  bool density = false;
  bool follow = false;
  Medium medium = Medium::None;

  // Snow crystals.
  double refraction = 1;

  // What grows.
  bool walkers = false;
  bool trails = false;
  double timeline = 1;

  // Curves and walkers.
  bool plots = false;
  std::string overlay;  ///< as parseOverlay takes it

  bool isTransparent() const { return parseBackground(background) == vec4(0); }
  /// Whether a discharge gives light of its own, which it can only against a backdrop of ours.
  bool glows() const { return (medium == Medium::Air || medium == Medium::Acrylic) && !parseBackground(background); }
  /// Whether a flat discharge is laid into its medium. Its field needs a plain backdrop.
  bool showsMedium() const { return medium != Medium::None && !parseBackground(background) && !density; }
  bool isLandscape() const { return view == FieldView::Landscape; }
  /// Whether a finite field has surroundings, rather than being a slab.
  bool hasHorizon() const { return extent == FieldExtent::Endless && !parseBackground(background); }
  bool hasClimate() const { return biome > Biome::Palette; }
  /// False for a landscape that its biome colours.
  bool usesPalette() const { return !isLandscape() || biome == Biome::Palette; }
};

struct Light {
  double sunAzimuth = 0;
  double sunElevation = 0;
  std::optional<double> hour;  ///< if set, it places the sun
  double daySpeed = 0;
  double exposure = 0;
  double haze = 0;
  double clouds = 0;
  std::optional<double> cloudBase;
  double mist = 0;
  double wind = 0;
};

}  // namespace brownian
