// The only source that includes CLI11, which is slow to compile.

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <algorithm>
#include <array>
#include <iostream>

#include "cli/command.hpp"
#include "quantity/input_error.hpp"
#include "run/version.hpp"

namespace shaftwise::cli {
namespace {

struct Registered {
  CommandInfo info;
  std::unique_ptr<Command> command;
};

std::vector<Registered>& registry() {
  static std::vector<Registered> commands;
  return commands;
}

std::vector<std::string>& dispatched_words() {
  static std::vector<std::string> words;
  return words;
}

/// The help lists commands in the order in which a design job needs them.
auto place_in_help(const Registered& entry) {
  static constexpr std::array<std::string_view, 10> order{"init", "materials", "check",  "size",   "run",
                                                          "show", "report",    "export", "submit", "merge"};
  return std::ranges::find(order, entry.info.name) - order.begin();
}

std::string examples_text(const std::vector<std::string>& examples) {
  std::string text = examples.size() == 1 ? "Example:" : "Examples:";
  for (const std::string& example : examples) text += "\n  " + example;
  return text;
}

/// Newer releases of CLI11 would fill the examples like a paragraph, and so break their lines.
void keep_footers_as_written(auto& formatter) {
  if constexpr (requires { formatter.enable_footer_formatting(false); }) formatter.enable_footer_formatting(false);
}

void add_entry(CLI::App& app, const Arguments::Entry& entry) {
  using Occurs = Arguments::Occurs;
  if (entry.occurs == Occurs::Flag) {
    app.add_flag_callback(
           entry.names, [take = entry.take] { take(""); }, entry.help)
        ->disable_flag_override();
    return;
  }
  const auto take_all = [take = entry.take](const CLI::results_t& values) {
    for (const std::string& value : values) take(value);
    return true;
  };
  CLI::Option* option = app.add_option(entry.names, CLI::callback_t(take_all), entry.help);
  option->type_name(entry.placeholder);
  if (entry.occurs == Occurs::Repeated) option->take_all();
  if (entry.occurs == Occurs::OneOrMore) option->expected(1, -1)->allow_extra_args();
  if (entry.occurs == Occurs::Required || entry.occurs == Occurs::OneOrMore) option->required();
}

void add_command(CLI::App& app, const Registered& entry) {
  CLI::App* subcommand = app.add_subcommand(entry.info.name, entry.info.summary);
  subcommand->group("Commands")->footer(examples_text(entry.info.examples));
  Arguments arguments;
  entry.command->declare(arguments);
  for (const Arguments::Entry& argument : arguments.entries()) add_entry(*subcommand, argument);
}

InputError usage_error(const CLI::App& app, const std::string& complaint) {
  if (!app.get_subcommands().empty()) {
    return {{}, complaint, fmt::format("see 'shaftwise {} --help'", app.get_subcommands().front()->get_name())};
  }
  std::string names;
  for (const Registered& entry : registry()) names += (names.empty() ? "" : ", ") + entry.info.name;
  const std::vector<std::string>& words = command_line();
  return {{},
          words.size() > 1 ? fmt::format("'{}' is not a command", words[1]) : "no command was given",
          fmt::format("use one of {}; see 'shaftwise --help'", names)};
}

}  // namespace

void register_command(CommandInfo info, std::unique_ptr<Command> command) {
  registry().push_back({std::move(info), std::move(command)});
}

const std::vector<std::string>& command_line() { return dispatched_words(); }

void dispatch(const std::vector<std::string>& words) {
  dispatched_words() = words;
  CLI::App app("Reliability-based design of rotating shafts", "shaftwise");
  app.set_version_flag("--version", std::function<std::string()>(run::version_text), "Print the version and exit");
  app.require_subcommand(1, 1);
  keep_footers_as_written(*app.get_formatter());
  app.footer(examples_text({"shaftwise init shaft.toml", "shaftwise run shaft.toml --report"}));
  std::ranges::sort(registry(), {}, place_in_help);
  for (const Registered& entry : registry()) add_command(app, entry);

  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend() - (words.empty() ? 0 : 1)));
  } catch (const CLI::Success& help_or_version) {
    app.exit(help_or_version, std::cout, std::cerr);
    return;
  } catch (const CLI::ParseError& error) {
    throw usage_error(app, error.what());
  }
  for (const Registered& entry : registry()) {
    if (app.got_subcommand(entry.info.name)) entry.command->run();
  }
}

}  // namespace shaftwise::cli
