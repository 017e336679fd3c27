//! The mistakes in type parameters and arguments that need no other type to be seen.

use syn::{GenericArgument, GenericParam, Generics, Ident, Path, Type};

use crate::grammar::rule_type::RuleType;
use crate::grammar::shape;
use crate::{Diagnostic, Place};

pub fn read_parameters(generics: &Generics, errors: &mut Vec<Diagnostic>) -> Vec<Ident> {
    let mut parameters = Vec::new();
    for parameter in &generics.params {
        match parameter {
            GenericParam::Lifetime(_) => {}
            GenericParam::Type(parameter) => parameters.push(parameter.ident.clone()),
            GenericParam::Const(_) => errors.push(Diagnostic::new(
                Place::of(parameter),
                "a rule type can have lifetimes and type parameters, but no const parameters",
            )),
        }
    }
    parameters
}

/// For a `rule_type` that has parameters and is asked, at `place`, to be a start symbol.
pub fn generic_start(rule_type: &RuleType, place: Place) -> Diagnostic {
    let name = &rule_type.name;
    Diagnostic::new(place, format!("`{name}` has type parameters, so it cannot be a start symbol"))
        .note("a parser is made for one grammar, and each list of arguments gives another")
        .help(format!("put `tokens = ..` on a type that holds it: `struct Input({name}<..>);`"))
}

pub fn check(rule_type: &RuleType, errors: &mut Vec<Diagnostic>) {
    if let Some(tokens) = &rule_type.options.tokens
        && !rule_type.parameters.is_empty()
    {
        errors.push(generic_start(rule_type, Place::of(tokens)));
    }
    // A field is seen once for each time that the rules name it.
    let mut checked: Vec<&Path> = Vec::new();
    for (path, _) in rule_type.uses() {
        if !checked.iter().any(|&known| std::ptr::eq(known, path)) {
            checked.push(path);
            errors.extend(check_path(rule_type, path).err());
        }
    }
}

fn check_path(user: &RuleType, path: &Path) -> Result<(), Diagnostic> {
    let first = &path.segments[0].ident;
    if path.leading_colon.is_none() && user.parameters.contains(first) && path.get_ident().is_none()
    {
        let message = format!("the parameter `{first}` can only stand alone for a rule type");
        return Err(Diagnostic::new(Place::of(path), message)
            .help("add a parameter for the type that you mean"));
    }
    for argument in shape::generic_arguments(path) {
        match argument {
            GenericArgument::Lifetime(_) => {}
            GenericArgument::Type(ty) => match shape::rule_type(ty) {
                Some(inner) => check_path(user, inner)?,
                None => return Err(no_rule_type(ty)),
            },
            _ => return Err(Diagnostic::new(Place::of(argument), NO_RULE_TYPE)),
        }
    }
    Ok(())
}

const NO_RULE_TYPE: &str = "this argument is no type that derives `Grammar`";

fn no_rule_type(argument: &Type) -> Diagnostic {
    let leaf = shape::unwrap(argument).1;
    let help = if shape::option(leaf).is_some() || shape::standard_collection(leaf).is_some() {
        "give the list or option a type of its own, such as `struct Many<T>(Vec<T>);`"
    } else {
        "give it a type of its own, with a rule that says which tokens fill it"
    };
    Diagnostic::new(Place::of(argument), NO_RULE_TYPE)
        .note("a type parameter stands for a rule type, which may be in `Box`, `Rc`, `Arc` or `Spanned`")
        .help(help)
}
