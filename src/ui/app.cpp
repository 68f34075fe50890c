// The window's frame loop.
#include "ui/app.hpp"

#include <future>

#include "core/error.hpp"
#include "core/system/platform.hpp"
#include "render/landscape/ground/viewpoint.hpp"
#include "ui/files/autosave.hpp"
#include "ui/panels/contact_sheet.hpp"
#include "ui/panels/debug_controls.hpp"
#include "ui/panels/failure_notice.hpp"
#include "ui/panels/gallery.hpp"
#include "ui/panels/measure_window.hpp"
#include "ui/panels/menus.hpp"
#include "ui/panels/panel.hpp"
#include "ui/stage/hud.hpp"
#include "ui/stage/minimap.hpp"
#include "ui/stage/stage.hpp"
#include "ui/state/auto_quality.hpp"

namespace brownian::ui {
namespace {

Autosave* openAutosave = nullptr;  ///< that of the open window

Backend backendFor(const WindowOptions& options, const gl::Device& device) {
  if (device.hasCompute()) return options.backend.value_or(Backend::Gpu);
  if (options.backend == Backend::Gpu) throw MachineError("{}; use --backend cpu.", device.whyNoCompute());
  return options.backend.value_or(Backend::Cpu);
}

/// What a window whose context is lost hands to the one that replaces it.
struct Handover {
  WindowOptions options;
  Document document;
  std::map<const Model*, Scene> visited;
  Edits edits;
  std::string reason;
};

class App {
 public:
  explicit App(const WindowOptions& options)
      : options_(options),
        window_(options.size),
        device_(window_, options.shaderFolder),
        input_(window_),
        gui_(window_, options.scale),
        workspace_(device_, options.scene, backendFor(options, device_), options.tuning),
        framesLeft_(options.frames) {
    workspace_.quality = options.quality;
    workspace_.effects = options.effects;
    workspace_.overlay = options.overlay;
    session_.debug = options.debug;
    if (options.opened.size() == 1 && options.scene.model->file && workspace_.measuring)
      session_.tell(noteOnKind(options.scene, options.opened[0]) + ".");
    if (options.welcome) workspace_.gallery = GalleryView::Welcome;
    session_.backendChosen = options.backend.has_value();
    if (device_.hasCompute() || options.backend) return;
    const std::string reason = device_.whyNoCompute() + ", so this runs on cpu.";
    fmt::print(stderr, "{}\n", reason);
    session_.tell(reason);
  }

  App(const App&) = delete;
  App& operator=(const App&) = delete;
  ~App() { openAutosave = nullptr; }

  void takeOver(Handover handover) {
    session_.document = std::move(handover.document);
    workspace_.setCamera(options_.scene.viewpoint().space);
    workspace_.visited = std::move(handover.visited);
    workspace_.edits = std::move(handover.edits);
    session_.halt(std::move(handover.reason));
    replacesOne_ = true;
  }

  /// Returns when the window is closed, or its context is lost.
  std::optional<Handover> run() {
    openAutosave = &autosave_;
    try {
      loop();
    } catch (const InputError&) {
      if (workspace_.edits.any) autosave_.flush();  // a first scene that cannot be shown is not worth keeping
      throw;
    } catch (...) {
      autosave_.flush();
      throw;
    }
    autosave_.flush();
    if (platform::interrupted()) throw Interrupted();
    if (!mustReopen_ || workspace_.quit) return std::nullopt;
    gl::awaitEndOfReset();
    WindowOptions next = options_;
    next.scene = workspace_.sceneToSave();
    next.opened.clear();
    next.welcome = next.debug = false;
    next.backend = session_.backend;
    next.quality = workspace_.quality;
    next.effects = workspace_.effects;
    next.overlay = workspace_.overlay;
    return Handover{next, session_.document, workspace_.visited, workspace_.edits, session_.whyHalted()};
  }

 private:
  void loop() {
    for (double before = clock_.seconds(); !workspace_.quit && !mustReopen_ &&
                                           glfwWindowShouldClose(window_.handle()) == 0 && !platform::interrupted();) {
      // Dear ImGui needs a few frames to settle after an event.
      const bool idle = quietFrames_ > 3;
      const Stopwatch waited;
      input_.poll(idle);
      quietFrames_ = idle && waited.seconds() < 0.09 ? 0 : quietFrames_;
      const double elapsed = clock_.seconds() - std::exchange(before, clock_.seconds());
      frame(std::clamp(elapsed, 1e-4, 0.25), idle);
    }
  }

  /// Runs `part` of a frame, and halts the scene if the GPU has failed.
  void guard(const std::function<void()>& part) {
    try {
      part();
      device_.check();
    } catch (const GpuFailure& failure) {
      // With --frames nobody is there to answer, and a new window that fails before it is used is not worth another.
      if (framesLeft_ > 0 || (device_.lost() && replacesOne_)) throw;
      if (session_.whyHalted().empty()) fmt::print(stderr, "{}\n", failure.what());
      session_.halt(failure.reason);
      files_.abandonGpuJob(failure);
      stage_.reset();
      sheet_.reset();
      workspace_.choosingSeed = false;
      minimap_ = std::make_unique<Minimap>(device_);
      mustReopen_ = device_.lost();
      device_.clearErrors();
    }
  }

  void frame(double elapsed, bool wasIdle) {
    ivec2 pixels(0);
    glfwGetFramebufferSize(window_.handle(), &pixels.x, &pixels.y);
    if (pixels.x == 0 || pixels.y == 0 || glfwGetWindowAttrib(window_.handle(), GLFW_ICONIFIED) != 0) {
      quietFrames_ = 4;
      return;
    }
    if (!wasIdle) workspace_.frameSeconds = glm::mix(workspace_.frameSeconds, elapsed, 0.1);
    if (std::exchange(input_.rescaled, false)) gui_.followMonitor();
    gui_.beginFrame(input_);
    const bool keysAreOurs = !ImGui::GetIO().WantTextInput && !files_.dialogOpen();
    if (keysAreOurs) menus_.handleKeys(input_);
    if (!input_.dropped.empty() && !files_.dialogOpen()) files_.open(input_.dropped);
    const auto before = sceneState();
    panel_.animate();
    guard([&] { gallery_.prepare(); });
    guard([&] { prepareSheet(); });
    // The whole gallery and the contact sheet hide the scene, which then stands still.
    const bool browsing = workspace_.gallery == GalleryView::Whole || sheet_;
    const Area area = drawPanels(browsing);
    workspace_.followDebugMode();
    if (!browsing) {
      if (session_.debug) drawDebugLabels(workspace_, area);
      guard([&] {
        if (!files_.working()) updateScene(area, keysAreOurs ? input_.steering() : Steering{}, elapsed);
        if (showsPlots()) measurements_.update(workspace_);
      });
    }
    drawOverlays(area, keysAreOurs, browsing);
    if (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown() && !workspace_.animatingLevels)
      session_.document.endGesture();
    workspace_.noticeSteering();
    autosave_.update();

    guard([&] {
      gl::clearWindow(pixels, {0.063F, 0.071F, 0.09F, 1});
      stage_.present(pixels.y);
      device_.timers.collect();
    });
    gui_.endFrame();
    glfwSwapBuffers(window_.handle());
    device_.ignoreInvalidCalls();
    replacesOne_ = replacesOne_ && !session_.whyHalted().empty();
    updateWindow();

    const bool sceneMoves = session_.busy() || workspace_.animatingLevels || session_.scene.look().cycle != 0 ||
                            (stage_.view() != nullptr && stage_.view()->moving());
    const bool animated = (sceneMoves && !browsing) || (sheet_ && sheet_->working()) || files_.working() ||
                          before != sceneState() || input_.mouseIsAhead;
    quietFrames_ = animated || framesLeft_ > 0 ? 0 : min(quietFrames_ + 1, 4);
    if (framesLeft_ > 0 && session_.hasPicture()) {
      if (--framesLeft_ == 0) workspace_.quit = true;
    }
  }

  void prepareSheet() {
    if (workspace_.gallery == GalleryView::Whole) workspace_.choosingSeed = false;
    try {
      if (workspace_.choosingSeed) (sheet_ ? *sheet_ : sheet_.emplace(workspace_)).prepare();
    } catch (const std::exception& error) {
      if (dynamic_cast<const GpuFailure*>(&error) != nullptr) throw;
      session_.tell(messageOf(error), true);
      workspace_.choosingSeed = false;
    }
    if (!workspace_.choosingSeed) sheet_.reset();
  }

  /// Differs whenever the scene does.
  std::tuple<std::uint64_t, std::optional<FlatCamera>, std::optional<SpaceCamera>, std::optional<double>> sceneState()
      const {
    const Scene& scene = session_.scene;
    return {session_.document.revision(), scene.viewpoint().flat, scene.viewpoint().space, scene.light().hour};
  }

  /// Returns what they leave for the picture.
  Area drawPanels(bool browsing) {
    Area area{vec2(0), fromIm(ImGui::GetIO().DisplaySize)};
    if (workspace_.panels) area.takeTop(menus_.drawBar());
    if (browsing) sheet_ ? sheet_->draw(area) : gallery_.drawWhole(area);
    if (browsing) return area;
    if (workspace_.panels) panel_.draw(area.takeLeft(em(20)), space() != nullptr);
    if (showsPlots()) MeasureWindow::draw(workspace_, files_, area);
    if (!workspace_.panels || (showsPlots() && workspace_.plotsFill)) return area;
    if (workspace_.gallery == GalleryView::Welcome) gallery_.drawWelcome(area);
    if (session_.debug) drawDebugBar(workspace_, area);
    return area;
  }

  bool showsPlots() const { return workspace_.measuring && (workspace_.panels || workspace_.plotsFill); }

  Space* space() { return stage_.picture() != nullptr ? stage_.view()->space() : nullptr; }

  bool showsMinimap(const Area& area) {
    const bool landscape = space() != nullptr && session_.drawnScene().model->kind == Kind::HeightField;
    return landscape && workspace_.minimap && workspace_.panels && !session_.debug &&
           !(showsPlots() && workspace_.plotsFill) && area.size.x > em(24) && area.size.y > em(14);
  }

  void reloadShaders() {
    try {
      if (sinceReloadCheck_.seconds() < 0.3) return;
      sinceReloadCheck_ = {};
      if (!device_.reloadShaders()) return;
      stage_.reset();
      session_.restart();
      session_.tell("Reloaded the shaders.");
    } catch (const InputError& error) {
      session_.tell(error.what(), true);
    }
  }

  void updateScene(const Area& area, const Steering& steering, double elapsed) {
    reloadShaders();
    workspace_.drawnQuality =
        (workspace_.quality ? Quality::of(*workspace_.quality) : autoQuality_.quality()).limitedTo(workspace_.effects);
    const Model* model = session_.scene.model;
    try {
      const bool hadPicture = stage_.picture() != nullptr;
      stage_.steer(steering, elapsed);
      session_.dragging = ImGui::IsMouseDown(ImGuiMouseButton_Left);
      session_.update(elapsed);
      const auto draw = [&] { stage_.draw(area, clock_.seconds(), elapsed); };
      const bool flying = space() != nullptr && stage_.view()->moving() && !session_.busy();
      flying && !workspace_.quality ? autoQuality_.judge(elapsed, draw) : draw();
      if (stage_.showsScene()) workspace_.camera = space() != nullptr ? std::optional(space()->camera()) : std::nullopt;
      // The first picture does not wait for the minimap.
      if (hadPicture && showsMinimap(area)) minimap_->draw(workspace_, *space(), area.at({1, 1}));
      session_.confirm();
    } catch (const std::exception& error) {
      if (dynamic_cast<const GpuFailure*>(&error) != nullptr || !session_.recover(error)) throw;
      if (session_.scene.model != model) workspace_.tools = {};
      stage_.reset();
      if (dynamic_cast<const MachineError*>(&error) != nullptr && workspace_.drawnQuality.detail != Detail::Low)
        workspace_.quality = Detail::Low;
    }
  }

  void drawHint(Area area) {
    if (showsMinimap(area) && area.size.x < em(52)) area.takeRight(em(11));
    const vec2 bottomCentre = area.at({0.5F, 1}) - vec2(0, em(1));
    if (const std::optional<double> progress = session_.progress()) {
      caption(bottomCentre, {0.5F, 1}, fmt::format("Generating {:.0f}%", 100 * *progress));
    } else if (session_.whyHalted().empty() && !workspace_.features.isOpen && !sheet_) {
      const char* hint = space() == nullptr ? "Drag to pan    Wheel to zoom    F1 for all controls"
                         : workspace_.navigator.mode == CameraMode::Orbit
                             ? "Drag to orbit    Wheel to zoom    F1 for all controls"
                             : "W A S D to fly    Drag to look    Wheel for speed    F1 for all controls";
      caption(bottomCentre, {0.5F, 1}, hint, IM_COL32_WHITE, static_cast<float>(12 - clock_.seconds()),
              area.size.x - em(2));
    }
  }

  void drawOverlays(const Area& area, bool keysAreOurs, bool browsing) {
    if (!session_.debug) drawHint(area);
    if (workspace_.panels && !browsing) autosave_.drawOffer(area.corner);
    drawFailureNotice(workspace_, area.at({0.5F, 0.5F}), keysAreOurs && enterPressed(input_));
    drawMessages(session_.messages, area.at({0.5F, 0}) + vec2(0, em(3.6F)), area.size.x);
    menus_.drawHelp();
    files_.draw(input_, stage_.picture());
  }

  std::string title() {
    const Model& model = *session_.drawnScene().model;
    std::string text = fmt::format("Brownian - {} on {}{}", model.name, nameOf(session_.wantedBackend()),
                                   session_.debug ? " and reference" : "");
    Work* work = session_.shown();
    if (!session_.whyHalted().empty()) {
      text += " - the GPU failed";
    } else if (sheet_ ? sheet_->working() : session_.busy()) {
      text += " - working";
    } else if (work != nullptr && model.growth) {
      text += fmt::format(" - {} {}", work->run().done(), model.growth->unit);
    }
    if (const auto& comparison = session_.comparison())
      text += comparison->mismatches == 0 ? " - identical" : " - different";
    return text;
  }

  void updateWindow() {
    if (const std::string wanted = title(); std::exchange(title_, wanted) != wanted)
      glfwSetWindowTitle(window_.handle(), wanted.c_str());
    window_.setFullScreen(workspace_.fullScreen);
  }

  WindowOptions options_;
  gl::Window window_;
  gl::Device device_;
  Input input_;
  Gui gui_;
  Workspace workspace_;
  Session& session_ = workspace_.session;
  FileActions files_{workspace_, options_.opened};
  Autosave autosave_{workspace_, options_.welcome};
  Menus menus_{workspace_, files_, autosave_};
  Panel panel_{workspace_, files_};
  Gallery gallery_{workspace_, files_};
  Stage stage_{workspace_};
  std::unique_ptr<Minimap> minimap_ = std::make_unique<Minimap>(device_);
  std::optional<ContactSheet> sheet_;
  MeasureWindow measurements_;
  AutoQuality autoQuality_{window_, device_};
  Stopwatch clock_;
  Stopwatch sinceReloadCheck_;
  bool mustReopen_ = false;
  bool replacesOne_ = false;  ///< it follows a lost context, and the user has not yet let it go on
  int framesLeft_;
  int quietFrames_ = 0;
  std::string title_;
};

}  // namespace

void keepOpenScenes() {
  if (openAutosave != nullptr) openAutosave->flush();
}

void runWindow(const WindowOptions& options) {
  // It runs while the window opens. Whatever it throws is thrown again when the scene is drawn.
  [[maybe_unused]] const auto warming = std::async(std::launch::async, [&] { expectFirstView(options.scene); });
  // A lost context cannot be revived, and GLFW ties a context to its window.
  std::optional<Handover> handover = App(options).run();
  while (handover) {
    App app(handover->options);
    app.takeOver(*std::move(handover));
    handover = app.run();
  }
}

}  // namespace brownian::ui
