use display_list::{Bounds, Point, Size, View};

fn view() -> View {
    View::new(Size::new(200, 100).unwrap())
}

#[test]
fn fitting_keeps_the_shape_and_centres() {
    let fitted = view().fitted(Size::new(100, 100).unwrap());
    assert_eq!(fitted.region(), Bounds::new(0, 0, 100, 100));
    assert_eq!(fitted.transform().apply(Point::new(200.0, 0.0)), Point::new(100.0, 25.0));

    let corner = view().cropped(Bounds::new(150, 50, 200, 100)).unwrap();
    let fitted = corner.fitted(Size::new(100, 100).unwrap());
    assert_eq!(fitted.transform().apply(Point::new(150.0, 100.0)), Point::new(0.0, 100.0));
}

#[test]
fn a_view_past_the_limits_is_refused() {
    for scale in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e5, 1e308] {
        assert!(view().scaled(scale).is_err(), "{scale}");
    }
    assert_eq!(view().scaled(1e-9).unwrap().region(), Bounds::new(0, 0, 1, 1));
    let error = view().cropped(Bounds::new(190, 0, 210, 5)).unwrap_err();
    assert_eq!(error.to_string(), "the region 190,0,20,5 is not within the 200x100 output");

    let huge = view().scaled(1e4).unwrap();
    assert!(huge.size().is_err());
    assert!(huge.cropped(Bounds::new(1_000_000, 0, 1_000_100, 100)).unwrap().size().is_ok());
}
