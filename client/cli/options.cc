#include "client/cli/options.h"

#include <cstdlib>
#include <iostream>
#include <memory>
#include <utility>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "proto/json/suggest.h"

namespace toponym::cli {
namespace {

constexpr char kOverview[] = R"(Examples:
  toponym names bracket.step
  toponym impact old.step new.step --html impact.html
  toponym audit bracket.FCStd
  toponym pick examples/round_slot.json edge 38,20,20
  toponym resolve examples/round_slot.json 'face:slot.side(c)' --set x=45

A part is a JSON document, a STEP file or a FreeCAD file. Without --server, a
private server is started and stopped again. `toponym COMMAND --help` has the
flags and examples.

Exit codes: 0 all is well; 1 the answer is no (a feature failed, a name is not
FOUND, the part is no member, an audit finds a loss, a tag needs review); 2 the
work could not be done.)";

std::string CheckPositive(const std::string& text) {
  constexpr double kLargest = 1e9;
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  if (*end == '\0' && number > 0 && number <= kLargest) return "";
  return "expected a positive number, got \"" + text + "\"";
}

// Shows only a flag's value, without the notes on what it excludes.
class PlainFormatter final : public CLI::Formatter {
 public:
  PlainFormatter() {
    label("SUBCOMMAND", "COMMAND");
    column_width(24);
  }

  std::string make_option_name(const CLI::Option* option, bool as_positional) const override {
    const std::string name = CLI::Formatter::make_option_name(option, as_positional);
    const bool has_value = option->get_type_size() != 0 && !as_positional;
    return has_value ? name + " " + option->get_type_name() : name;
  }

  std::string make_option_opts(const CLI::Option* /*option*/) const override { return ""; }
};

class Grammar {
 public:
  Grammar() {
    app_.set_version_flag("--version", "toponym " TOPONYM_VERSION);
    app_.formatter(std::make_shared<PlainFormatter>());
    app_.require_subcommand(1);
    DefineBuild();
    DefineImport();
    DefineNames();
    DefinePick();
    DefineResolve();
    DefineExplain();
    DefineTranslate();
    DefineLineage();
    DefineDiff();
    DefineClassify();
    DefineFamily();
    DefineAudit();
    DefineTags();
    DefineTag();
    DefineImpact();
    DefineWatch();
    DefineSolver();
    DefineExport();
    DefineSaveAndLoad();
    for (CLI::App* command : app_.get_subcommands({})) AddCommonFlags(*command);
    app_.footer(kOverview);
  }

  std::variant<Options, ExitCode> Parse(int argc, const char* const* argv) {
    if (argc < 2) {
      std::cerr << app_.help();
      return kTrouble;
    }
    try {
      app_.parse(argc, argv);
      if (options_.output == "/dev/stdout") options_.output = "-";  // So no report is mixed in.
      return options_;
    } catch (const CLI::Success& request) {
      app_.exit(request);
      return kYes;
    } catch (const CLI::ParseError& error) {
      std::cerr << "toponym: " << Explain(error, argv[1]) << "\n";
      return kTrouble;
    }
  }

 private:
  std::string Explain(const CLI::ParseError& error, const std::string& first_word) {
    if (const std::vector<CLI::App*> given = app_.get_subcommands(); !given.empty()) {
      return std::string(error.what()) + "\nSee `toponym " + given[0]->get_name() + " --help`.";
    }
    std::vector<std::string> verbs;
    for (const CLI::App* command : app_.get_subcommands({})) verbs.push_back(command->get_name());
    return "\"" + first_word + "\" is no command. " + json::Suggest(first_word, verbs);
  }

  CLI::App& AddVerb(Verb verb, const char* word, const char* summary, const char* examples) {
    CLI::App& command = *app_.add_subcommand(word, summary)->group("Commands");
    command.footer(std::string("Examples:\n") + examples);
    command.callback([this, verb] { options_.verb = verb; });
    command.add_flag("--json", options_.json, "Print the API's answer as JSON");
    return command;
  }

  // One that builds a part.
  CLI::App& AddCommand(Verb verb, const char* word, const char* summary, const char* examples) {
    CLI::App& command = AddVerb(verb, word, summary, examples);
    command.add_option("PART", options_.part, "A JSON, STEP or FreeCAD file; - is standard input")
        ->required();
    AddRepeated(command, "--set", "NAME=VALUE", options_.settings,
                "Change a parameter to a number or an expression");
    command
        .add_option("--previous", options_.previous,
                    "Build PART as an edit of this, to match what was renamed or redrawn")
        ->type_name("PART");
    AddFreeCadFlags(command);
    return command;
  }

  void AddFreeCadFlags(CLI::App& command) {
    command.add_option("--body", options_.body, "Of a FreeCAD file: the body's label or name")
        ->type_name("BODY");
    command.add_flag("--partial", options_.partial,
                     "Take FreeCAD's stored shape for what cannot be converted");
  }

  void AddEdited(CLI::App& command) {
    // PART has been read by now, since options are taken in the order of their definition.
    const auto edit = [this](const std::string& edited) {
      options_.previous = std::exchange(options_.part, edited);
    };
    command
        .add_option_function<std::string>("EDITED", edit, "An edit of PART; --set applies to it")
        ->excludes("--previous");
  }

  void AddTagFile(CLI::App& command) {
    command.add_option("--tags", options_.tags.file, "Tags as JSON, for the part before any edit")
        ->type_name("FILE");
  }

  static CLI::Option* AddRepeated(CLI::App& command, const char* flag, const char* unit,
                                  std::vector<std::string>& values, const char* summary) {
    return command.add_option(flag, values, summary)->type_name(unit)->allow_extra_args(false);
  }

  void AddAfter(CLI::App& command) {
    command.add_option("--after", options_.after, "Use the shape as it stands after this feature")
        ->type_name("FEATURE");
  }

  void AddExact(CLI::App& command) {
    command.add_flag("--exact", options_.exact, "Allow no entity that the example lacks");
  }

  void AddCommonFlags(CLI::App& command) {
    command.add_flag("-q,--quiet", options_.quiet, "Show no progress");
    command.add_option("--server", options_.server, "A gRPC server: HOST:PORT or unix:PATH")
        ->type_name("ADDRESS");
    AddCredentials(command);
    AddNumber(command, "--timeout", "S", options_.timeout, "Give up on a call after S seconds");
    AddServerFlag(command, "--feature-timeout", "S", "The private server's limit for one feature");
    AddServerFlag(command, "--worker-memory", "MIB", "The private server's limit on memory");
  }

  void AddCredentials(CLI::App& command) {
    Credentials& given = options_.credentials;
    const auto add_file = [&](const char* flag, std::string& path, const char* summary) {
      return command.add_option(flag, path, summary)->type_name("FILE")->needs("--server");
    };
    add_file("--token-file", given.token_file, "Holds the token, in place of $TOPONYM_TOKEN");
    command.add_flag("--tls", given.tls, "Reach the server by TLS")->needs("--server");
    add_file("--tls-ca", given.authorities, "Trust these, not the system's; implies --tls");
    CLI::Option* certificate =
        add_file("--tls-cert", given.certificate, "The client's certificate; implies --tls");
    certificate->needs(add_file("--tls-key", given.key, "Its key")->needs(certificate));
  }

  void AddServerFlag(CLI::App& command, const std::string& flag, const char* unit,
                     const char* summary) {
    const auto pass_on = [this, flag](const std::string& value) {
      options_.server_flags.push_back(flag + "=" + value);
    };
    command.add_option_function<std::string>(flag, pass_on, summary)
        ->type_name(unit)
        ->check(CheckPositive)
        ->excludes("--server");
  }

  static void AddNumber(CLI::App& command, const char* flag, const char* unit, double& number,
                        const char* summary) {
    command.add_option(flag, number, summary)->type_name(unit)->check(CheckPositive);
  }

  void AddBare(CLI::App& command) {
    command.add_flag("--bare", options_.bare, "Print only names, one a line")->excludes("--json");
  }

  void AddNames(CLI::App& command, const char* summary) {
    command.add_option("NAME", options_.names, summary);
    command
        .add_option("--names", options_.names_file, "More names, one a line; - is standard input")
        ->type_name("FILE");
  }

  CLI::Option* AddName(CLI::App& command, const char* summary) {
    const auto take = [this](const std::string& name) { options_.names = {name}; };
    return command.add_option_function<std::string>("NAME", take, summary);
  }

  // Sets are answered in the order in which they are typed, whatever their flags.
  void AddSet(CLI::App& command, const char* flag, const char* unit, const char* summary) {
    const auto add = [this, flag](const std::string& value) {
      options_.sets.push_back({flag, value});
    };
    command.add_option_function<std::string>(flag, add, summary)
        ->type_name(unit)
        ->trigger_on_parse();
  }

  void DefineBuild() {
    CLI::App& command =
        AddCommand(Verb::kBuild, "build", "Build a part and say how each feature fared",
                   "  toponym build part.json --set x=45 --set 'r=x/5'\n"
                   "  toponym build part.json -o bound.json\n"
                   "  toponym build edited.json --previous bound.json -o repaired.json");
    command
        .add_option("-o,--output", options_.output, "Save the document, with picks bound to names")
        ->type_name("FILE");
    AddRepeated(command, "--accept", "MATCH", options_.accepted,
                "Accept a match that was proposed, as the table spells it")
        ->needs("--previous");
    AddRepeated(command, "--match", "JSON", options_.matches,
                R"(A match of your own: {"feature": ID, "curve": ID, "knownAs": ID})");
    AddTagFile(command);
    command.add_flag("--keep", options_.keep, "Leave the model on the --server, and print its id");
  }

  void DefineImport() {
    CLI::App& command = AddVerb(Verb::kImport, "import", "Turn a FreeCAD body into a document",
                                "  toponym import part.FCStd > part.json\n"
                                "  toponym import parts.FCStd --body Lid --partial -o lid.json");
    command.add_option("FILE", options_.part, "An .FCStd file; - is standard input")->required();
    command.add_option("-o,--output", options_.output, "Save the document, and print nothing")
        ->type_name("FILE")
        ->excludes("--json");
    AddFreeCadFlags(command);
  }

  void DefineNames() {
    CLI::App& command = AddCommand(Verb::kNames, "names", "List a part's entities with their names",
                                   "  toponym names part.step\n"
                                   "  toponym names part.json --kind face --bare > faces.txt");
    command.add_option("--kind", options_.kind, "Only solid, face, edge or vertex")
        ->type_name("KIND");
    AddAfter(command);
    AddBare(command);
  }

  void DefinePick() {
    CLI::App& command = AddCommand(Verb::kPick, "pick", "Name the entity at a point",
                                   "  toponym pick part.json edge 38,20,20\n"
                                   "  toponym pick part.step face 0,0,5 -3,2,9 --tolerance 0.5");
    command.add_option("KIND", options_.kind, "solid, face, edge or vertex")->required();
    command.add_option("POINT", options_.points, "X,Y,Z in millimetres")->required();
    AddNumber(command, "--tolerance", "MM", options_.tolerance,
              "How far away the entity may be (0.001 unless given)");
    AddAfter(command);
    AddBare(command);
  }

  void DefineResolve() {
    CLI::App& command =
        AddCommand(Verb::kResolve, "resolve", "Say what names stand for, after an edit",
                   "  toponym resolve part.json 'face:slot.side(c)' --set x=45\n"
                   "  toponym names part.json --bare | toponym resolve edited.json --names -");
    AddNames(command, "A name. Quote it for the shell");
    AddSet(command, "--edges-of", "NAME", "All edges of this face");
    AddSet(command, "--faces-of", "FEATURE", "All faces that are left of this feature");
    AddSet(command, "--pieces-of", "NAME", "This entity, with all pieces of what it was cut from");
    AddSet(command, "--reference", "JSON", "Any reference, as in a document");
    command.add_flag("--exactly-one", options_.exactly_one, "Several entities are AMBIGUOUS");
    AddAfter(command);
    AddBare(command);
  }

  void DefineExplain() {
    CLI::App& command =
        AddCommand(Verb::kExplain, "explain", "Say what each part of a name means",
                   "  toponym explain part.json 'edge:block.end|block.side(left)' --set x=4");
    AddName(command, "The name. Quote it for the shell")->required();
    AddAfter(command);
  }

  void DefineTranslate() {
    CLI::App& command = AddCommand(
        Verb::kTranslate, "translate", "Map names between forms, and between parts",
        "  toponym translate part.json 'face:slot.side(c)' --to kaist\n"
        "  toponym translate part.json 'EDGE(38, 20, 20)' --from pick --to gao --set x=45\n\n"
        "Forms: toponym, capoyleas, gao, kaist, kaist-xml, kaist-part21, pick, catia (read only).");
    AddNames(command, "A name in the --from form");
    AddRepeated(command, "--file", "FILE", options_.name_files,
                "One name that fills a file, as in XML or Part 21");
    command.add_option("--from", options_.from_form, "The form to read; toponym unless given")
        ->type_name("FORM");
    command.add_option("--to", options_.to_form, "The form to write; toponym unless given")
        ->type_name("FORM");
    command
        .add_option("--target", options_.candidate, "The part to write for; --set applies to it")
        ->type_name("PART");
    command.add_option("--matching", options_.matching, "by-name, local or global")
        ->type_name("WAY");
    AddNumber(command, "--tolerance", "MM", options_.tolerance,
              "How far from a pick its entity may be (0.001 unless given)");
    AddBare(command);
  }

  void DefineLineage() {
    CLI::App& command = AddCommand(Verb::kLineage, "lineage",
                                   "Say where an entity came from, and what became of it",
                                   "  toponym lineage part.json 'face:block.end'\n"
                                   "  toponym lineage part.json --json");
    AddName(command, "Also of one that is split or gone. With none, the whole part");
  }

  void DefineDiff() {
    CLI::App& command = AddCommand(Verb::kDiff, "diff", "List what an edit does to the entities",
                                   "  toponym diff part.json edited.json\n"
                                   "  toponym diff part.json --set x=45");
    AddEdited(command);
    command.add_flag("--kept", options_.kept, "List the entities that were kept as well");
  }

  void DefineClassify() {
    CLI::App& command =
        AddCommand(Verb::kClassify, "classify", "Say whether a variant is in a part's family",
                   "  toponym classify part.json --set x=45\n"
                   "  toponym classify part.json 'face:slot.side(c)' --candidate edited.json");
    AddNames(command, "An essential entity of PART. With none, all are");
    command.add_option("--candidate", options_.candidate, "The part to judge; --set applies to it")
        ->type_name("PART");
    AddExact(command);
    AddRepeated(command, "--family", "MODEL/ID", options_.families,
                "Judge PART by this family on the --server instead")
        ->excludes("NAME", "--names", "--candidate", "--exact");
  }

  void DefineFamily() {
    CLI::App& command =
        AddVerb(Verb::kFamily, "family", "Keep families with a model on a server",
                "  toponym family create MODEL/slotted 'face:slot.side(c)' --server ADDRESS\n"
                "  toponym family list MODEL --server ADDRESS\n\n"
                "`toponym build PART --keep` prints the id of its MODEL.");
    command.add_option("ACTION", options_.action, "create, show, list or delete")
        ->required()
        ->check(CLI::IsMember({"create", "show", "list", "delete"}));
    const auto cite = [this](const std::string& family) { options_.families = {family}; };
    command.add_option_function<std::string>("FAMILY", cite, "MODEL/ID, or for list MODEL")
        ->required();
    AddNames(command, "For create: an essential entity. With none, all are");
    AddExact(command);
    command
        .add_option("--revision", options_.revision, "For create: the example, if not the newest")
        ->type_name("N");
  }

  void DefineAudit() {
    CLI::App& command =
        AddCommand(Verb::kAudit, "audit", "Find for which parameter values references are lost",
                   "  toponym audit part.FCStd\n"
                   "  toponym audit part.json --range x=0:60\n"
                   "  toponym audit part.json --range x=0:60 --range r=4:12:5 --map map.svg");
    AddRepeated(command, "--range", "RANGE", options_.ranges,
                "NAME=FROM:TO[:SAMPLES[:TOLERANCE]], with 9 samples unless given");
    command.add_option("--vary", options_.vary, "Without --range: move each parameter so far; 25")
        ->type_name("PERCENT")
        ->check(CheckPositive)
        ->excludes("--range");
    AddNames(command, "A name to watch, besides the references in PART");
    AddRepeated(command, "--essential", "NAME", options_.essential,
                "An entity that must neither split nor merge");
    AddExact(command);
    AddRepeated(command, "--family", "MODEL/ID", options_.families,
                "Watch this family on the --server");
    command.add_option("--map", options_.output, "Draw two ranges as SVG; - is standard output")
        ->type_name("FILE");
    AddTagFile(command);
    command.add_flag("--strict", options_.strict, "Exit with 1 on splits, merges and warnings too");
  }

  void AddTagFilter(CLI::App& command) {
    command.add_flag("--review", options_.tags.review, "List only the tags that need review");
    command.add_option("--filter", options_.tags.filter, R"(As in {"kinds": ["DIMENSION"]})")
        ->type_name("JSON");
  }

  void AddReportFlags(CLI::App& command) {
    command.add_flag("--faces", options_.tags.faces, "Also report the faces that have no tag");
    command.add_option("--csv", options_.tags.csv, "Write the report as CSV; - is standard output")
        ->type_name("FILE");
    command.add_option("--html", options_.tags.html, "Write it as a page with pictures")
        ->type_name("FILE");
  }

  void DefineTags() {
    CLI::App& command = AddCommand(Verb::kTags, "tags", "List a part's tags, and where they are",
                                   "  toponym tags part.step\n"
                                   "  toponym tags part.json --tags tags.json --set x=45 --review");
    AddTagFile(command);
    AddTagFilter(command);
  }

  void DefineTag() {
    CLI::App& command = AddVerb(Verb::kTag, "tag", "Keep tags with a model on a server",
                                "  toponym tag add MODEL tags.json --server ADDRESS\n"
                                "  toponym tag delete MODEL t3 t4 --server ADDRESS\n"
                                "  toponym tag impact MODEL --from 1 --server ADDRESS");
    TagOptions& tags = options_.tags;
    command.add_option("ACTION", options_.action, "add, update, delete, list or impact")
        ->required()
        ->check(CLI::IsMember({"add", "update", "delete", "list", "impact"}));
    command.add_option("MODEL", tags.model, "As `toponym build --keep` prints it")->required();
    command.add_option("WHAT", tags.operands, "A file to add or update from, or the ids to delete");
    command.add_flag("--create", tags.create_missing, "For update: add the tags that are missing");
    command.add_flag("--external", tags.by_external_id, "For delete: the ids are external ones");
    command.add_option("--revision", options_.revision, "The newest unless given")->type_name("N");
    command.add_option("--from", tags.from_revision, "For impact: the one before unless given")
        ->type_name("N");
    AddTagFilter(command);
    AddReportFlags(command);
  }

  void DefineImpact() {
    CLI::App& command = AddCommand(Verb::kImpact, "impact", "Say what an edit does to the tags",
                                   "  toponym impact old.step new.step --html impact.html\n"
                                   "  toponym impact part.json --tags tags.json --set x=45\n\n"
                                   "A part that has no tags is judged by its faces.");
    AddEdited(command);
    AddTagFile(command);
    AddReportFlags(command);
  }

  void DefineWatch() {
    CLI::App& command = AddVerb(Verb::kWatch, "watch", "Tell of each new revision of a model",
                                "  toponym watch MODEL --after 4 --server ADDRESS");
    command.add_option("MODEL", options_.tags.model, "Its id on the server")->required();
    const auto resume = [this](int position) { options_.tags.after = position; };
    command.add_option_function<int>("--after", resume, "Resume after this revision; 0 is all")
        ->type_name("N");
  }

  void DefineSolver() {
    CLI::App& command =
        AddCommand(Verb::kSolver, "solver", "Write input for Gmsh, and then for CalculiX",
                   "  toponym solver part.json run --tags tags.json\n"
                   "  (cd run && gmsh -3 part.geo)\n"
                   "  toponym solver part.json run --tags tags.json --deck\n"
                   "  (cd run && ccx part)");
    TagOptions& tags = options_.tags;
    command.add_option("FOLDER", tags.folder, "Where to write")->required();
    AddTagFile(command);
    AddNumber(command, "--mesh-size", "MM", tags.mesh_size, "The largest element");
    command.add_flag("--deck", tags.deck, "Write CalculiX's input, from FOLDER/part.msh")
        ->excludes("--mesh-size");
    command.add_option("--material", tags.material, R"(As in {"youngsModulus": 70000}, in MPa)")
        ->type_name("JSON")
        ->needs("--deck");
  }

  void DefineExport() {
    CLI::App& command = AddCommand(Verb::kExport, "export", "Write a part as STEP, STL or glTF",
                                   "  toponym export part.json part.step --set x=45\n"
                                   "  toponym export part.step part.stl --tolerance 0.01");
    command.add_option("FILE,-o,--output", options_.output, "Where to write; - is standard output")
        ->type_name("FILE")
        ->required();
    command
        .add_option("--format", options_.format, "step, stl or glb, if FILE's ending does not say")
        ->type_name("FORMAT");
    AddTagFile(command);
    AddNumber(command, "--tolerance", "MM", options_.tolerance,
              "How far a triangle may be from the surface");
  }

  void DefineSaveAndLoad() {
    CLI::App& save =
        AddVerb(Verb::kSave, "save", "Write a model with its revisions and tags to a file",
                "  toponym save MODEL -o part.toponym --server ADDRESS");
    save.add_option("MODEL", options_.tags.model, "Its id on the server")->required();
    save.add_option("-o,--output", options_.output, "Where to write; - is standard output")
        ->type_name("FILE")
        ->required()
        ->excludes("--json");
    AddVerb(Verb::kLoad, "load", "Make a new model from a file that save wrote",
            "  toponym load part.toponym --server ADDRESS")
        .add_option("FILE", options_.part, "- is standard input")
        ->required();
  }

  Options options_;
  CLI::App app_{"Names for the faces, edges and vertices of a CAD part that last across edits.\n",
                "toponym"};
};

}  // namespace

std::variant<Options, ExitCode> ParseOptions(int argc, const char* const* argv) {
  return Grammar().Parse(argc, argv);
}

}  // namespace toponym::cli
