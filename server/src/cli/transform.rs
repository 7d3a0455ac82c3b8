//! `sentential transform`: the code actions' transformations, printed or written.

use sentential_engine::language::Language;
use sentential_engine::syntax::{self, Edit, Reading};
use sentential_engine::{Budget, Refusal, Transformation};

use super::arguments::Transform;
use super::source::Source;
use super::{Failure, Outcome, Status, print, print_edited, progress, warn};
use sentential_ide::Settings;
use sentential_ide::actions::{self, Change};

pub(super) fn run(options: &Transform, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    source.require_sound()?;
    let name = options.name;
    if options.write && (name.is_export() || name == Transformation::ToRegex) {
        return Err(Failure::bad_input(
            "an export has none of the file's comments, so --write is refused; redirect it to a new file",
        ));
    }
    if !options.map.is_empty() && name != Transformation::Map {
        return Err(Failure::bad_input("--map goes with the transformation `map`"));
    }
    let refused = |refusal| Failure::refused(&format!("cannot apply {} to {}", name.name(), source.name), &refusal);
    if let Some(regex) = source.regex.as_ref().filter(|_| name != Transformation::Map && !options.write) {
        print(&syntax::convert(Language::Regex(regex), name, &progress::budget(settings)).map_err(refused)?)?;
        return Ok(Status::Yes);
    }
    let edits = edits(&source.reading, options, &progress::budget(settings)).map_err(refused)?;
    match actions::sibling_extension(&source.reading, name) {
        _ if !options.write => print_edited(&source.text, &edits)?,
        Some(extension) => {
            let created = source.create_sibling(extension, &syntax::apply(&source.text, &edits))?;
            warn(&format!("note: the result is another kind of file, and is in {}\n", created.display()));
        }
        None if edits.is_empty() && source.is_file() => {}
        None => source.replace(&syntax::apply(&source.text, &edits))?,
    }
    Ok(Status::Yes)
}

fn edits(reading: &Reading, options: &Transform, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
    let entries: Vec<&str> = options.map.iter().map(String::as_str).collect();
    match (reading, options.inverse, entries.is_empty()) {
        (Reading::Grammar(file), false, false) => file.map(&entries),
        (Reading::Grammar(file), true, false) => file.map_inverse(&entries, budget),
        (Reading::Automaton(file), false, false) => file.map(&entries),
        (Reading::Automaton(file), true, false) => file.map_inverse(&entries, budget),
        _ => Change::Transform(options.name).edits(reading, budget),
    }
}
