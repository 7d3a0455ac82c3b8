//! `sentential transform`: the code actions' transformations, printed or written.

use sentential_engine::Transformation;
use sentential_engine::language::Language;
use sentential_engine::syntax;
use sentential_ide::Host;

use super::arguments::Transform;
use super::operand::Operand;
use super::{Exit, Failure, Status, Terminal, print, print_edited, warn};

pub(super) fn run(options: &Transform, host: &Terminal) -> Exit {
    let (operand, transformation) = (Operand::load(&options.file, &options.read_as)?, options.name);
    if let Operand::File(source) = &operand {
        source.require_no_errors()?;
    }
    check_flags(options)?;
    let refused =
        |name: &str, refusal| Failure::refused(&format!("cannot apply {} to {name}", transformation.name()), &refusal);
    if let Operand::Expression { name, regex } = &operand
        && transformation != Transformation::Map
        && !options.write
    {
        let result = syntax::convert(Language::Regex(regex), transformation, &host.budget());
        return print(&result.map_err(|refusal| refused(name, refusal))?).map(|()| Status::Yes);
    }
    let source = operand.into_source(host)?;
    let entries: Vec<&str> = options.map.iter().map(String::as_str).collect();
    let edits = if entries.is_empty() {
        source.document.transform(transformation, host)
    } else if options.inverse {
        source.document.map_inverse(&entries, host)
    } else {
        source.document.map(&entries, host)
    };
    let edits = edits.map_err(|refusal| refused(source.name(), refusal))?;
    if !options.write {
        print_edited(&source.text, &edits)?;
    } else if let Some(extension) = source.document.new_file_extension(transformation) {
        let created = source.create_sibling(extension, &syntax::apply(&source.text, &edits))?;
        warn(&format!("note: the result is another kind of file, and is in {}\n", created.display()));
    } else if !edits.is_empty() || !source.is_file() {
        source.replace(&syntax::apply(&source.text, &edits))?;
    }
    Ok(Status::Yes)
}

fn check_flags(options: &Transform) -> Result<(), Failure> {
    if options.write && (options.name.is_export() || options.name == Transformation::ToRegex) {
        return Err(Failure::bad_input(
            "an export has none of the file's comments, so --write is refused; redirect it to a new file",
        ));
    }
    if !options.map.is_empty() && options.name != Transformation::Map {
        return Err(Failure::bad_input("--map goes with the transformation `map`"));
    }
    Ok(())
}
