//! Gives a `with_extras` function the lexer's extras.
//!
//! A rule type is derived without seeing the lexer, and cannot name the type that the function takes.
//! So it calls the function through `Any`, and returns a `Fit` as an `impl Sized`. Auto traits show
//! through that, which lets the start symbol demand at compile time that the two types are one.

use alloc::string::String;
use core::any::Any;
use core::fmt::Display;
use core::marker::PhantomData;

use super::convert::apply;

/// `Unpin` only if a function that takes `Taken` can be given `Extras`.
pub struct Fit<Taken, Extras>(PhantomData<(Taken, Extras)>);

impl<Taken: IsExtras<Extras>, Extras> Unpin for Fit<Taken, Extras> {}

#[diagnostic::on_unimplemented(
    message = "this function takes `&mut {Self}`, but the lexer's extras are `{Extras}`",
    label = "it should first take `&mut {Extras}`"
)]
pub trait IsExtras<Extras> {}

#[diagnostic::do_not_recommend]
impl<Extras> IsExtras<Extras> for Extras {}

/// `function` with its first argument given.
#[inline]
pub fn share<Taken: Any, Extras: Any, I, T, E: Display>(
    extras: &mut Extras,
    function: impl FnOnce(&mut Taken, I) -> Result<T, E>,
) -> (impl FnOnce(I) -> Result<T, String>, Fit<Taken, Extras>) {
    let extras: &mut dyn Any = extras;
    let shared = move |input| {
        let extras = extras.downcast_mut().expect("the start symbol has checked the fit");
        apply(input, |input| function(extras, input))
    };
    (shared, Fit(PhantomData))
}

/// Compiles only if the `Fit` holds.
#[inline]
pub fn check_fit<R>((result, _fit): (R, impl Unpin)) -> R {
    result
}
