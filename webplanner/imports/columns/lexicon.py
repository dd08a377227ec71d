"""The words from which the headers of counts, weights and sizes are built, by what they mean.

"Total G.W.", "Bruttogewicht gesamt" and "总毛重" are all TOTAL + GROSS + WEIGHT. A word is listed
once; compounds and other orders follow. Case, accents and punctuation do not matter.
"""

from enum import Enum, auto

from webplanner.imports import names


class Idea(Enum):
    COUNT = auto()
    NUMBER = auto()
    """A count in "No. of cartons", and a name in "Carton No"."""
    CARTON = auto()
    """Whatever is loaded, short of a pallet."""
    PLURAL = auto()
    PALLET = auto()
    PIECE = auto()
    PACK = auto()
    """Pieces per carton, in one word."""
    UNIT = auto()
    """One, which may be a piece or a carton."""
    PRODUCT = auto()
    INNER = auto()
    OUTER = auto()
    PER = auto()
    OF = auto()
    TOTAL = auto()
    GROSS = auto()
    NET = auto()
    WEIGHT = auto()
    VOLUME = auto()
    SIDE = auto()
    SIZE = auto()
    ORDERED = auto()
    SHIPPED = auto()
    FROM = auto()
    TO = auto()
    MAX = auto()
    STACK = auto()
    LAYER = auto()
    LOAD = auto()
    FRAGILE = auto()
    DESTINATION = auto()
    OTHER = auto()
    """Makes a header no count, weight or size of ours: a price, a tare, a backorder."""
    FILLER = auto()


_ = Idea
WORDS: dict[tuple[Idea, ...], str] = {
    (_.SIDE,): f"{names.LENGTH}, {names.WIDTH}, {names.HEIGHT}",
    (_.SIZE,): f"{names.SIZE}, format, formato",
    (_.COUNT,): """qty, qtys, qnty, qnt, qt, qtd, qtde, qte, qta, quant, quantity, quantities,
        q ty, count, cnt, menge, anzahl, anz, zahl, quantité, nombre, nbre, nbr, nb, cantidad,
        cant, ctd, cdad, quantità, quantidade, aantal, aant, hoeveelheid, ilość, il, liczba,
        adet, adedi, miktar, sayısı, počet, množství, antal, количество, кол во, số lượng,
        jumlah, 数量, 數量, 数, 數, 수량, 수""",
    (_.NUMBER,): """no, nos, no kind, no and kind, number and kind, nr, nro, num, number,
        numbers, nummer, nummern, nummers, numer, numery, numero, numeros, n, #, id, range,
        serial, seq, mark, marks, номер, 号, 號, 号码, 编号, 編號, 序号, 番号, 번호""",
    (_.CARTON,): """carton, ctn, cartn, crt, ct, box, bx, case, cs, package, pkg, pkge, pack,
        pk, parcel, crate, drum, bag, bundle, roll, bale, mc, hu, handling unit, karton, kart,
        ktn, kiste, paket, packstück, pkst, gebinde, fass, collo, caisse, caja, bulto, paquete,
        cartone, scatola, cassa, doos, kartonu, kartonie, paczka, paczki, opakowania,
        opakowaniu, opak, caixa, cx, koli, kolli, kartong, коробки, коробке, короб, места,
        thùng, 箱, 纸箱, 紙箱, 木箱, ケース, カートン, 梱, 段ボール, 박스, 상자, 카톤""",
    (_.CARTON, _.PLURAL): """cartons, ctns, boxes, bxs, cases, packages, pkgs, packs, parcels,
        crates, drums, bags, bundles, rolls, bales, outers, handling units, hus, colli, collis,
        kartons, kisten, pakete, packstücke, fässer, colis, caisses, cajas, bultos, paquetes,
        cartones, cartoni, scatole, casse, dozen, kartony, kartonów, paczek, opakowań, caixas,
        volumes, kartonů, kartonger, мест, коробок, коробов, kiện, 件数, 件數, 個口, 口数""",
    (_.CARTON, _.NUMBER): "c no, c nos, c n, p no, sscc, lpn",
    (_.CARTON, _.FROM): "doos van, dozen van, colis de, carton de, caja de",
    (_.CARTON, _.TO): "doos tot, dozen tot, colis à, carton à, collo a, caja a",
    (_.CARTON, _.OUTER): "外箱, umkarton, omdoos, 外装",
    (_.PALLET,): """pallet, plt, pal, skid, palette, palé, paleta, tarima, bancale, palety,
        托盘, 托, 栈板, 卡板, パレット, 팔레트""",
    (_.PALLET, _.PLURAL): """pallets, plts, skids, paletten, palettes, palets, palés, paletas,
        tarimas, bancali, palet, paletes""",
    (_.PIECE,): """pcs, pc, pce, pces, piece, pieces, units, items, pair, pairs, prs, set,
        sets, bottles, cans, eaches, stück, stueck, stk, st, teile, einheiten, unités, uvc,
        piezas, pieza, pzas, pzs, unidades, uds, unid, und, pezzi, pezzo, pz, stuks, stuk,
        sztuk, sztuki, szt, peças, ks, kusů, шт, штук, cái, 个, 個, 只, 双, 套, 台, 件, 本, 枚,
        点, バラ, ピース, 개""",
    (_.PACK,): """vpe, ve, verpackungseinheit, inhalt, inhoud, pcb, colisage, case pack,
        casepack, carton pack, master pack, pack size, case size, pack qty, pack quantity,
        packing rate, pack rate, packing qty, ppc, spq, koli içi, 入数, 入り数, 装箱数, 装箱量,
        装箱率, 装量, 裝箱數, 箱入, 입수, 입수량""",
    (_.UNIT,): """unit, each, ea, single, einzel, einheit, unitaire, unité, unitario, unitaria,
        unidad, ud, unità, u, jednostkowa, jedn, birim, 单, 單, 単, 单位, 単位, 单件, 单个""",
    (_.PRODUCT,): """product, prod, item, article, art, goods, sku, produkt, artikel, produit,
        producto, articulo, prodotto, articolo, produktu, towaru, produto, ürün, 产品, 產品,
        商品, 製品, 本体, 单品, 単品, 货物""",
    (_.INNER,): """inner, inners, inside, internal, retail, gift, colour box, color box, innen,
        intérieur, interior, interno, binnen, 内, 內, 内盒, 彩盒, 中包, ボール""",
    (_.OUTER,): """outer, outside, master, export, external, overall, packing, packaging,
        außen, aussen, verpackung, extérieur, emballage, exterior, externas, embalaje, esterno,
        esterne, imballo, buiten, verpakking, zewnętrzne, zbiorczego, 外, 外形, 包装, 包裝,
        梱包""",
    (_.PER,): "per, /, in, je, pro, par, por, na, za, 每, 毎",
    (_.OF,): "of, de, di, der, des, du, del, della, dei, van",
    (_.TOTAL,): """total, totals, tot, ttl, tl, sum, subtotal, line, row, extended, ext, all,
        gesamt, ges, summe, insgesamt, position, positions, zeile, totale, totales, totali,
        totaux, ligne, línea, riga, complessivo, totaal, razem, łączna, łącznie, całkowita,
        suma, ogółem, toplam, celkem, totalt, общий, итого, всего, tổng, 总, 總, 総, 合计,
        合計, 总计, 計, 小计, 共, 총""",
    (_.GROSS,): """gross, grs, brutto, brut, bruts, bruto, brutos, lordi, lordo, brüt, hrubá,
        брутто, 毛, グロス""",
    (_.NET,): """net, nett, netto, neto, netos, nets, netti, líquido, čistá, нетто, 净, 淨,
        正味, ネット, 순""",
    (_.WEIGHT,): """weight, weights, wt, wgt, wght, mass, gewicht, gew, poids, pds, peso, waga,
        masa, ağırlık, ağırlığı, hmotnost, vikt, вес, масса, trọng lượng, berat, 重量, 重,
        重さ, 質量, 중량, 무게""",
    (_.GROSS, _.WEIGHT): "gw, gwt, gr wt, g wt, g weight, gr weight, pb, p brut, p bruto, p lordo",
    (_.NET, _.WEIGHT): "nw, nwt, nt wt, n wt, n weight, p net, p neto, p netto",
    (_.TOTAL, _.GROSS, _.WEIGHT): "tgw",
    (_.TOTAL, _.NET, _.WEIGHT): "tnw",
    (_.VOLUME,): """volume, vol, cbm, m3, cube, cubic, cuft, cu ft, cft, ft3, cbf, volumen,
        kubatur, cubage, cubicaje, cubagem, objętość, hacim, objem, volym, объем, 体积, 體積,
        体積, 容積, 材积, 立方, 方数, 부피""",
    (_.ORDERED,): """ordered, order, ord, po, requested, bestellt, bestell, soll, commandée,
        commandé, commandés, commande, cde, pedida, pedido, pedidas, ordinata, ordinato,
        ordinati, besteld, zamówiona, zamówiono, 订单, 订购, 订货, 注文, 発注, 受注""",
    (_.SHIPPED,): """shipped, ship, shipping, shipment, delivered, delivery, dispatched,
        despatched, picked, packed, loaded, supplied, actual, geliefert, liefer, versand, ist,
        livrée, livré, livrés, expédiée, expédié, expédiés, enviada, enviado, enviadas,
        entregada, servida, spedita, spediti, consegnata, geleverd, verzonden, wysłana, wydana,
        wysłano, 发货, 出货, 实发, 实际, 出荷, 納品""",
    (_.FROM,): """from, start, first, begin, von, ab, début, desde, da, dal, od, 起, 起始,
        开始, 開始, 自""",
    (_.TO,): "to, end, last, bis, fin, au, hasta, tm, do, 止, 结束, 截止, 終了, 至",
    (_.MAX,): """max, maximum, maximal, maximale, máximo, máxima, massimo, maks, limit,
        allowed, capacity, 最大, 上限, 极限, 限""",
    (_.STACK,): """stack, stacks, stacking, stacked, stackable, stackability, on top, top,
        stapel, stapelbar, stapeln, stapelbaar, gerbage, gerbable, empilable, apilable,
        apilado, apilamiento, sovrapponibile, impilabile, piętrowanie, 堆叠, 堆码, 堆疊, 段積,
        段積み, 積み重ね, 上積み""",
    (_.LAYER,): """layer, layers, tier, tiers, high, ti, hi, lage, lagen, couche, couches,
        capas, strati, warstw, 层, 層, 段""",
    (_.LOAD,): """load, bearing, crush, auflast, belastung, charge, carga, carico, belasting,
        obciążenie, 荷重, 承重""",
    (_.FRAGILE,): f"{names.FRAGILE}, fragility",
    (_.DESTINATION,): names.DESTINATION,
    (_.OTHER,): """price, cost, value, amount, usd, eur, rmb, cny, gbp, jpy, rate, tare, tara,
        volumetric, chargeable, dim weight, dimensional weight, volume weight, vol weight,
        volumengewicht, taxable, backorder, backordered, back order, bo, open, outstanding,
        balance, remaining, moq, min, minimum, date, code, hs, ean, barcode, type, name, ref,
        reference, invoice, lot, batch, container, truck, vehicle, uom, preis, wert, rest,
        offen, rückstand, datum, prix, valeur, reliquat, precio, importe, prezzo, prijs, cena,
        wartość, 单价, 金额, 价, 単価, 金額, 皮重, 体积重, 残""",
    (_.FILLER,): """the, and, or, s, x, en, im, la, el, le, approx, ca, est, estimated,
        estimate, about, optional, incl, info, information, data, details, 预估, 约, 約, 预计,
        的, 当たり, あたり, 当り, 당""",
}
