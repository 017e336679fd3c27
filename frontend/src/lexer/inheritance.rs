//! `modes(Heir: Base)`. A rule is simply made active in the heirs of its modes too, so that only
//! the breaking of ties has to know where it came from.

use std::collections::BTreeMap;

use proc_macro2::Ident;
use syn::parse::{ParseStream, Parser};

use super::{Header, ModeId, error_at, modes};
use crate::Diagnostic;
use crate::options::Argument;

/// The `Base` of `Heir: Base`.
pub fn read_base(argument: &Argument) -> Result<Ident, Diagnostic> {
    let read = |input: ParseStream| {
        input.parse::<Ident>()?;
        input.parse::<syn::Token![:]>()?;
        input.parse::<Ident>()
    };
    read.parse2(argument.tokens.clone())
        .map_err(|_| argument.error("expected the name of a mode, or `Name: Base` with one base"))
}

/// Fills in [`Header::bases`], but for a base that would close a cycle.
pub fn resolve(written: &[(Ident, Ident)], header: &mut Header, errors: &mut Vec<Diagnostic>) {
    errors.extend(written.iter().filter_map(|(heir, base)| link(heir, base, header).err()));
}

fn link(heir_name: &Ident, base_name: &Ident, header: &mut Header) -> Result<(), Diagnostic> {
    let (heir, base) = (modes::find(heir_name, header)?, modes::find(base_name, header)?);
    if header.bases.contains_key(&heir) {
        return Err(error_at(base_name, format!("the mode `{heir_name}` already has a base")));
    }
    if header.lineage(base).any(|mode| mode == heir) {
        let cycle = [heir].into_iter().chain(header.lineage(base));
        let names: Vec<_> = cycle.map(|mode| header.modes[mode.index()].to_string()).collect();
        let message = format!("the mode `{heir_name}` inherits from itself: {}", names.join(" → "));
        return Err(error_at(base_name, message)
            .help("put the rules that are shared in a mode of their own, and inherit from that"));
    }
    header.bases.insert(heir, base);
    Ok(())
}

/// The other modes that inherit from one of `own`, each with the number of steps to the nearest.
pub fn heirs(header: &Header, own: &[ModeId]) -> BTreeMap<ModeId, usize> {
    let with_steps = |mode| Some((mode, header.lineage(mode).position(|it| own.contains(&it))?));
    header.mode_ids().filter(|mode| !own.contains(mode)).filter_map(with_steps).collect()
}
