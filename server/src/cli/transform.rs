//! `sentential transform`: the code actions' transformations, printed or written.

use sentential_engine::{Refusal, Transformation, syntax};

use super::arguments::Transform;
use super::source::Source;
use super::{Failure, Outcome, Status, print};
use crate::features::Settings;
use crate::features::actions::Change;

pub(super) fn run(options: &Transform, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    source.require_sound()?;
    if options.write && options.name.is_export() {
        return Err(Failure::bad_input(
            "an export has none of the file's comments, so --write is refused; redirect it to a new file",
        ));
    }
    let entries: Vec<&str> = options.map.iter().map(String::as_str).collect();
    let edits = match options.name {
        _ if entries.is_empty() => Change::Transform(options.name).edits(&source.reading, &settings.budget()),
        Transformation::Map if options.inverse => {
            source.require_grammar("map")?.map_inverse(&entries, &settings.budget())
        }
        Transformation::Map => source.require_grammar("map")?.map(&entries),
        _ => return Err(Failure::bad_input("--map goes with the transformation `map`")),
    };
    let edits = edits.map_err(|refusal| {
        let message = format!("cannot apply {} to {}: {refusal}", options.name.name(), source.name);
        match refusal {
            Refusal::Exhausted => Failure::over_limit(message + "; --timeout raises it"),
            Refusal::TooLarge { .. } => Failure::over_limit(message),
            _ => Failure::bad_input(message),
        }
    })?;
    let result = syntax::apply(&source.text, &edits);
    if !options.write {
        print(&result)?;
    } else if !edits.is_empty() || source.name == "-" {
        source.replace(&result)?;
    }
    Ok(Status::Yes)
}
