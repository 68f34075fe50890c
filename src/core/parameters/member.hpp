// Pointers to the members of the structs in Settings, with the struct's type erased.
#pragma once

#include <memory>

#include "core/parameters/settings.hpp"
#include "core/parameters/value.hpp"

namespace brownian {

/// Made from `&Options::hurst`, whatever its type.
class Member {
 public:
  Member() = default;
  template <class Group, class T>
  Member(T Group::*pointer) : access_(std::make_shared<Typed<Group, T>>(pointer)) {}

  explicit operator bool() const { return access_ != nullptr; }
  /// Whether both point to the same member.
  bool operator==(const Member& other) const { return *this && other && access_->is(*other.access_); }

  bool holds(Type type) const { return access().holds(type); }
  Value get(const Settings& settings, Words words) const { return access().get(settings, words); }
  /// Adds the member's group if it is not there yet.
  void set(Settings& settings, const Value& value, Words words) const { access().set(settings, value, words); }
  /// Exchanges this member's value between the two, and adds its group to either that lacks it.
  void swapValues(Settings& a, Settings& b) const { access().swapValues(a, b); }
  /// Copies nothing.
  bool sameIn(const Settings& a, const Settings& b) const { return access().sameIn(a, b); }

 protected:
  const void* addressIn(const Settings& settings) const { return access().addressIn(settings); }

 private:
  struct Access {
    virtual ~Access() = default;
    virtual bool is(const Access& other) const = 0;
    virtual bool holds(Type type) const = 0;
    virtual Value get(const Settings& settings, Words words) const = 0;
    virtual void set(Settings& settings, const Value& value, Words words) const = 0;
    virtual void swapValues(Settings& a, Settings& b) const = 0;
    virtual bool sameIn(const Settings& a, const Settings& b) const = 0;
    virtual const void* addressIn(const Settings& settings) const = 0;
  };

  template <class Group, class T>
  struct Typed final : Access {
    explicit Typed(T Group::*to) : pointer(to) {}
    const T& in(const Settings& settings) const { return settings.as<Group>().*pointer; }

    bool is(const Access& other) const override {
      const auto* twin = dynamic_cast<const Typed*>(&other);
      return twin != nullptr && twin->pointer == pointer;
    }
    bool holds(Type type) const override { return Conversion<T>::holds(type); }
    Value get(const Settings& settings, Words words) const override {
      return Conversion<T>::toValue(in(settings), words);
    }
    void set(Settings& settings, const Value& value, Words words) const override {
      settings.add<Group>();
      settings.as<Group>().*pointer = Conversion<T>::fromValue(value, words);
    }
    void swapValues(Settings& a, Settings& b) const override {
      a.add<Group>();
      b.add<Group>();
      std::swap(a.as<Group>().*pointer, b.as<Group>().*pointer);
    }
    bool sameIn(const Settings& a, const Settings& b) const override { return in(a) == in(b); }
    const void* addressIn(const Settings& settings) const override { return &in(settings); }

    T Group::*pointer;
  };

  const Access& access() const {
    INVARIANT(access_ != nullptr);
    return *access_;
  }

  std::shared_ptr<const Access> access_;
};

/// A member that is known to be a T. With one, a model lets the window reach a parameter without knowing its name.
template <class T>
class MemberOf : public Member {
 public:
  MemberOf() = default;
  template <class Group>
  MemberOf(T Group::*pointer) : Member(pointer) {}

  const T& in(const Settings& settings) const { return *static_cast<const T*>(addressIn(settings)); }
  T& in(Settings& settings) const { return const_cast<T&>(in(std::as_const(settings))); }
};

}  // namespace brownian
