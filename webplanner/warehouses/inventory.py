"""Every change to a site's stock, orders and stores. Call these in a transaction, after `lock`."""

from collections import Counter
from collections.abc import Iterable

from webplanner.warehouses.models import RackPallet, Row, Site, Store, StoreOrder, Warehouse

BATCH = 2000
_SIZE = ("columns", "levels", "faces")


def lock(site: Site) -> Site:
    """The site as it is now. Others who would change it wait until the transaction ends."""
    return Site.objects.select_for_update().get(pk=site.pk)


def fit_warehouses(site: Site, rows: Iterable[Row]) -> None:
    """Add and enlarge warehouses until each row has its cell. New ones are like the last."""
    racks = {warehouse.name: warehouse for warehouse in site.warehouses.all()}
    like = site.warehouses.values("cell_width", "cell_height", *Warehouse.CRANE_FIELDS).last() or {}
    new: list[Warehouse] = []
    for row in rows:
        if (name := row["warehouse"]) not in racks:
            racks[name] = Warehouse(team_id=site.team_id, site=site, name=name, **like)
            racks[name].columns = racks[name].levels = 1
            new.append(racks[name])
        rack = racks[name]
        rack.columns, rack.levels = max(rack.columns, row["column"]), max(rack.levels, row["level"])
        rack.faces = max(rack.faces, row.get("face", 1))
    # A list shows only the cells in use, and a site's aisles are mostly built alike.
    size = {key: max((getattr(rack, key) for rack in new), default=1) for key in _SIZE}
    for rack in racks.values():
        for key in _SIZE if rack in new else ():
            setattr(rack, key, size[key])
        rack.save()


def replace_stock(site: Site, rows: Iterable[Row]) -> None:
    racks = {warehouse.name: warehouse for warehouse in site.warehouses.all()}
    site.stock.delete()
    pallets = (RackPallet(**row | {"warehouse": racks[row["warehouse"]]}) for row in rows)
    RackPallet.objects.bulk_create(pallets, BATCH)
    stock_changed(site)


def stock_changed(site: Site) -> None:
    site.stock_revision += 1
    site.save(update_fields=["stock_revision", "updated_at"])


def replace_orders(site: Site, rows: Iterable[Row]) -> None:
    """Rows for one store and SKU add up. A new store joins the end of the delivery order."""
    totals: Counter[tuple[str, str]] = Counter()
    described: dict[tuple[str, str], str] = {}
    for row in rows:
        order = row["store"], row["sku"]
        totals[order] += row["quantity"]
        described[order] = described.get(order) or row.get("description", "")
    stores = _stores_named(site, dict.fromkeys(store for store, _ in totals))
    site.orders.delete()
    orders = (
        StoreOrder(store=stores[store], sku=sku, quantity=count, description=described[store, sku])
        for (store, sku), count in totals.items()
    )
    StoreOrder.objects.bulk_create(orders, BATCH)
    orders_changed(site)


def orders_changed(site: Site) -> None:
    site.orders_revision += 1
    site.save(update_fields=["orders_revision", "updated_at"])


def move_store(store: Store, stop: int) -> None:
    """Put a store at that place in the delivery order, or last if there are fewer."""
    others = list(store.site.stores.exclude(pk=store.pk))
    _number([*others[: stop - 1], store, *others[stop - 1 :]])


def remove_store(site: Site, store: Store) -> None:
    store.delete()
    _number(list(site.stores.all()))
    orders_changed(site)


def _number(stores: list[Store]) -> None:
    for stop, store in enumerate(stores, 1):
        store.stop = stop
    Store.objects.bulk_update(stores, ["stop"], BATCH)


def _stores_named(site: Site, names: Iterable[str]) -> dict[str, Store]:
    known = {store.name: store for store in site.stores.all()}
    new = [
        Store(team_id=site.team_id, site=site, name=name, stop=stop)
        for stop, name in enumerate((name for name in names if name not in known), len(known) + 1)
    ]
    return known | {store.name: store for store in Store.objects.bulk_create(new, BATCH)}
