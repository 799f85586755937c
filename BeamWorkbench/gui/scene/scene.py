"""All that is drawn over one document, in each of its 3D views."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import FreeCADGui
import numpy as np
from pivy import coin

from ...document.solids_mesh import MM
from ...framing.model import Piece, Vector
from ..session import Session
from ..widgets.results.load_groups import LoadGroup, PlaneLoads
from . import reading
from .fade import Fade, first_member, unpickable
from .load_path import load_path
from .load_tints import load_tints
from .nodes import box_edges, group, lines, node
from .overlay import Overlay
from .tags import Tag, Tags

VIEW_3D = "Gui::View3DInventor"
_ZOOM_SLACK = 1.3  # room for the labels around a member


class Scene:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.colored, self.faded = True, False
        self._overlay, self._fade = Overlay(), Fade(session.doc)
        self._layers = {name: group() for name in ("loads", "question", "selection")}
        self.tags = Tags(self._front_view)
        flat = node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR)
        on_top = group(flat, *self._layers.values(), self.tags.root, kind=coin.SoAnnotation)
        self._root = group(unpickable(), self._overlay.root, on_top)

    def views(self) -> list[Any]:
        return list(FreeCADGui.getDocument(self._session.doc.Name).mdiViewsOfType(VIEW_3D))

    def show(self, by_csi: bool) -> None:
        session = self._session
        for graph in (view.getSceneGraph() for view in self.views()):
            if graph.findChild(self._root) < 0:
                graph.addChild(self._root)
        members = session.members
        if session.outdated:  # the old shape of a member being edited would be in the way
            moved = session.touched
            members = {k: m for k, m in members.items() if m.piece.solids[0].object not in moved}
        self._overlay.show(members, by_csi, session.outdated)
        self._overlay.set_visible(self.colored)
        self._fade.show(session.shown.frame if session.shown and self.faded else None)

    def show_selection(self, keys: Sequence[str], with_path: bool = False) -> None:
        session, found = self._session, []
        if session.shown and self.colored and not session.outdated:
            frame = session.shown.frame
            if len(keys) == 1 and keys[0] in session.members:
                units = session.settings.project.display
                found = reading.reading(session.members[keys[0]], frame, units)
                if with_path and session.whole:
                    found += load_path(session.members[keys[0]], session.whole, units)
            else:
                found = reading.outline([frame.pieces[key] for key in keys if key in frame.pieces])
        self._draw("selection", found)

    def show_question(self, solid_keys: Sequence[str]) -> None:
        pieces = dict.fromkeys(filter(None, map(self._session.piece_of, solid_keys)))
        self._draw("question", reading.highlight(list(pieces)))

    def show_loads(self, groups: Sequence[LoadGroup], planes: Sequence[PlaneLoads]) -> None:
        whole = self._session.whole
        self._draw("loads", list(load_tints(groups, planes, whole)) if whole else [])

    def close(self) -> None:
        self.tags.close()

    def zoom_to(self, *pieces: Piece) -> None:
        if view := self._front_view():
            region = view.getViewer().getSoRenderManager().getViewportRegion()
            camera = view.getCameraNode()
            edges = [edge for piece in pieces for edge in box_edges(piece.box)]
            camera.viewAll(lines(edges, (0, 0, 0), 1), region)
            camera.scaleHeight(_ZOOM_SLACK)

    def show_whole(self) -> None:
        if view := self._front_view():
            animated = view.isAnimationEnabled()
            view.setAnimationEnabled(False)
            view.viewIsometric()
            view.fitAll()
            view.setAnimationEnabled(animated)

    def member_behind(self, point: Any) -> Piece | None:
        """The member that the user sees through a faded solid, at a point in millimeters."""
        view, shown = self._front_view(), self._session.shown
        if view is None or shown is None:
            return None
        start: Vector = np.array(tuple(point))
        direction = np.array(tuple(view.getViewDirection()))
        if view.getCameraType() == "Perspective":
            direction = start - np.array(view.getCameraNode().position.getValue().getValue())
        return first_member(shown.frame, start / MM, direction)

    def _draw(self, layer: str, found: Sequence[Any]) -> None:
        """Nodes and tags, in place of those that the layer had."""
        found = found if self.colored and not self._session.outdated else ()
        self._layers[layer].removeAllChildren()
        self._layers[layer].addChild(group(*(e for e in found if not isinstance(e, Tag))))
        self.tags.show(layer, [each for each in found if isinstance(each, Tag)])

    def _front_view(self) -> Any:
        views = self.views()
        active = FreeCADGui.getDocument(self._session.doc.Name).ActiveView
        return active if hasattr(active, "getCameraNode") else next(iter(views), None)
