//! `sentential transform`: the code actions' transformations, printed or written.

use sentential_engine::{Refusal, syntax};

use super::arguments::Transform;
use super::source::Source;
use super::{Failure, Outcome, Status, print};
use crate::features::Settings;
use crate::features::actions::Change;

pub(super) fn run(options: &Transform, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    source.require_sound()?;
    let edits = Change::Transform(options.name).edits(&source.reading, &settings.budget()).map_err(|refusal| {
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
