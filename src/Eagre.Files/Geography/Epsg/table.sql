-- One row for each object: its kind and code, its name, its other names, and then what defines it.
-- Lengths are in metres, and angles in degrees. ESRI's codes are taken where they cannot be confused with EPSG's.

create temp view unit as
select auth_name, code, name, type,
    case type when 'angle' then 0 + printf('%.14g', conv_factor * 45 / atan(1)) else conv_factor end as factor
from unit_of_measure;

create temp view alias as
select table_name, auth_name, code, group_concat(alt_name, '|') as names
from (select distinct table_name, auth_name, code, alt_name from alias_name
      where source in ('ESRI', 'PROJ') or table_name = 'geodetic_datum' order by alt_name)
group by table_name, auth_name, code;

create temp table first_axis as
select coordinate_system_auth_name as auth_name, coordinate_system_code as code, orientation, factor
from axis join unit on (unit.auth_name, unit.code) = (uom_auth_name, uom_code)
where coordinate_system_order = 1;

create temp table written (auth_name, code, name, value, unit_auth_name, unit_code);
insert into written
      select auth_name, code, param1_name, param1_value, param1_uom_auth_name, param1_uom_code from conversion
union all select auth_name, code, param2_name, param2_value, param2_uom_auth_name, param2_uom_code from conversion
union all select auth_name, code, param3_name, param3_value, param3_uom_auth_name, param3_uom_code from conversion
union all select auth_name, code, param4_name, param4_value, param4_uom_auth_name, param4_uom_code from conversion
union all select auth_name, code, param5_name, param5_value, param5_uom_auth_name, param5_uom_code from conversion
union all select auth_name, code, param6_name, param6_value, param6_uom_auth_name, param6_uom_code from conversion
union all select auth_name, code, param7_name, param7_value, param7_uom_auth_name, param7_uom_code from conversion
union all select auth_name, code, 'meridian', longitude, uom_auth_name, uom_code from prime_meridian;

-- The unit 9110 packs an angle as DDD.MMSSsss.
create temp table parameter as
select auth_name, code, name, case unit_code
    when 9110 then sign(value) * (cast(abs(value) as integer) + substr(digits, 1, 2) / 60.0 + substr(digits, 3) / 3600e8)
    else value * factor end as value
from (select written.*, factor, substr(printf('%.12f', value), -12) as digits
      from written join unit on (unit.auth_name, unit.code) = (unit_auth_name, unit_code));

create temp view known as
select table_name, auth_name, code from crs_view
where auth_name = 'EPSG' or (auth_name = 'ESRI' and cast(code as integer) > 32767);

select 'source ' || key, value, '' from metadata where key in ('EPSG.VERSION', 'ESRI.VERSION', 'PROJ.VERSION');

select 'unit ' || code, name, '', type, factor from unit
where auth_name = 'EPSG' and type in ('length', 'angle') and factor is not null and name not like '% per %';

select 'ellipsoid ' || e.code, e.name, '', semi_major_axis * factor,
    coalesce(inv_flattening, semi_major_axis / nullif(semi_major_axis - semi_minor_axis, 0), 0)
from ellipsoid e join unit on (unit.auth_name, unit.code) = (uom_auth_name, uom_code)
where e.auth_name in ('EPSG', 'ESRI');

select 'meridian ' || m.code, m.name, '', value
from prime_meridian m join parameter p on (p.auth_name, p.code, p.name) = (m.auth_name, m.code, 'meridian')
where m.auth_name in ('EPSG', 'ESRI');

select 'datum ' || d.code, replace(name, ' ensemble', ''), names, ellipsoid_code, prime_meridian_code
from geodetic_datum d left join alias a on (a.table_name, a.auth_name, a.code) = ('geodetic_datum', d.auth_name, d.code)
where d.auth_name in ('EPSG', 'ESRI') order by d.auth_name, deprecated, d.code;

select 'conversion ' || c.code, method_name, '', group_concat(p.name || '=' || p.value, '|')
from conversion c join parameter p on (p.auth_name, p.code) = (c.auth_name, c.code) and p.name != 'meridian'
where (c.auth_name, c.code) in (
    select conversion_auth_name, conversion_code from projected_crs where ('projected_crs', auth_name, code) in known)
group by c.auth_name, c.code;

select 'system ' || g.code, name, names, 'geographic', datum_code, factor
from geodetic_crs g
join first_axis x on (x.auth_name, x.code) = (coordinate_system_auth_name, coordinate_system_code)
left join alias a on (a.table_name, a.auth_name, a.code) = ('geodetic_crs', g.auth_name, g.code)
where type like 'geographic%' and ('geodetic_crs', g.auth_name, g.code) in known
order by g.auth_name, deprecated, type, g.code;

select 'system ' || p.code, p.name, names, 'projected', datum_code, factor, conversion_code, orientation = 'south'
from projected_crs p
join geodetic_crs g on (g.auth_name, g.code) = (geodetic_crs_auth_name, geodetic_crs_code)
join first_axis x on (x.auth_name, x.code) = (p.coordinate_system_auth_name, p.coordinate_system_code)
left join alias a on (a.table_name, a.auth_name, a.code) = ('projected_crs', p.auth_name, p.code)
where ('projected_crs', p.auth_name, p.code) in known
order by p.auth_name, p.deprecated, p.code;

select 'system ' || code, name, '', 'text', text_definition from projected_crs
where text_definition is not null and ('projected_crs', auth_name, code) in known;

select 'system ' || code, name, '', 'compound', horiz_crs_code, vertical_crs_code from compound_crs
where ('compound_crs', auth_name, code) in known;

select 'heights ' || v.code, name, '', factor, orientation
from vertical_crs v join first_axis x on (x.auth_name, x.code) = (coordinate_system_auth_name, coordinate_system_code)
where ('vertical_crs', v.auth_name, v.code) in known;
